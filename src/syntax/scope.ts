import type { DefinitionId } from "./expr.js";

/** Which names a lookup may see. Languages keep types, and some also functions, apart from variables. */
export type Meaning = "value" | "type" | "callable" | "any";

interface Binding {
  id: DefinitionId;
  /** The offset from which it shadows earlier bindings; 0 when it is hoisted. */
  visibleFrom: number;
}

export class Scope {
  private bindings: Map<string, Binding[]> | undefined;

  constructor(
    readonly parent: Scope | undefined,
    /** The innermost definition that holds this scope. */
    readonly owner: DefinitionId,
  ) {}

  /** Returns the hoisted definition that this one joins as an overload or a merged declaration, if any. */
  bind(name: string, id: DefinitionId, visibleFrom: number): DefinitionId | undefined {
    this.bindings ??= new Map();
    const earlier = this.bindings.get(name);
    if (!earlier) {
      this.bindings.set(name, [{ id, visibleFrom }]);
      return undefined;
    }
    const joined = visibleFrom === 0 ? earlier.findLast((binding) => binding.visibleFrom === 0) : undefined;
    earlier.push({ id, visibleFrom });
    return joined?.id;
  }

  /** The first definition of a name in this scope alone. */
  own(name: string): DefinitionId | undefined {
    return this.bindings?.get(name)?.[0]?.id;
  }

  get names(): Iterable<string> {
    return this.bindings?.keys() ?? [];
  }

  lookup(name: string, offset: number, fits: (id: DefinitionId) => boolean): DefinitionId | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      const bindings = scope.bindings?.get(name);
      if (!bindings) continue;
      let found: Binding | undefined;
      for (const binding of bindings) {
        const isLater = !found || binding.visibleFrom > found.visibleFrom;
        if (binding.visibleFrom <= offset && isLater && fits(binding.id)) found = binding;
      }
      if (found) return found.id;
    }
    return undefined;
  }
}

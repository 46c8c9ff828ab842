import type { Language } from "../../languages/language.js";
import type { Semantics } from "../../languages/semantics.js";
import type { FactStreams, StoredFacts } from "../../store/facts-codec.js";
import { getOrCreate, groupBy } from "../../support/collections.js";
import type { DefinitionId, Expr, ExprId } from "../../syntax/expr.js";
import { type Definition, type Export, isFunction, isType, type Reference, type Span } from "../../syntax/facts.js";

/** Past this many names, it is quicker to index them all than to seek each. */
const MAX_SINGLE_NAMES = 100;

/** The facts of one file of a snapshot, with the indexes that lookups need. */
export class SourceFile {
  private readonly symbols: CodeSymbol[] = [];
  private members: Map<DefinitionId, Map<string, CodeSymbol[]>> | undefined;
  private exports: Map<string, Export[]> | undefined;
  private readonly streams: FactStreams;
  private readonly references = new Map<string, Reference[]>();
  private owned: CodeSymbol[] | undefined;
  private previous: Map<DefinitionId, DefinitionId> | undefined;

  constructor(
    readonly path: string,
    readonly language: Language,
    readonly facts: StoredFacts,
    readonly origin: "repository" | "prelude" | "package",
  ) {
    this.streams = facts.streams;
  }

  get semantics(): Semantics | undefined {
    return this.language.semantics;
  }

  /** One object per definition, so symbols compare by identity. */
  symbol(id: DefinitionId): CodeSymbol {
    this.symbols[id] ??= new CodeSymbol(this, id, this.facts.definitions[id] as Definition);
    return this.symbols[id];
  }

  /** The symbols whose definitions pass a test, in source order. */
  symbolsWhere(test: (definition: Definition) => boolean): CodeSymbol[] {
    const found: CodeSymbol[] = [];
    this.facts.definitions.forEach((definition, id) => {
      if (test(definition)) found.push(this.symbol(id));
    });
    return found;
  }

  expr(id: ExprId): Expr {
    return this.streams.expressions.at(id);
  }

  membersOf(parent: DefinitionId): Map<string, CodeSymbol[]> {
    if (!this.members) {
      const byParent = groupBy(
        this.symbolsWhere((definition) => definition.member === true),
        (member) => member.definition.parent,
      );
      this.members = new Map(
        [...byParent].map(([id, members]) => [id, groupBy(members, (member) => member.definition.key ?? member.name)]),
      );
    }
    return this.members.get(parent) ?? NO_MEMBERS;
  }

  /** The members and extensions that are declared outside their types. */
  get detached(): CodeSymbol[] {
    this.owned ??= this.symbolsWhere((definition) => definition.owner !== undefined);
    return this.owned;
  }

  exportsNamed(name: string): Export[] {
    this.exports ??= groupBy(this.facts.exports, (entry) => entry.name);
    return this.exports.get(name) ?? [];
  }

  referencesNamed(name: string): Reference[] {
    if (this.references.size > MAX_SINGLE_NAMES) return this.references.get(name) ?? [];
    const found = getOrCreate(this.references, name, () => this.streams.references.named(name));
    if (this.references.size > MAX_SINGLE_NAMES)
      for (const [each, group] of groupBy(this.facts.references, ({ name }) => name)) this.references.set(each, group);
    return found;
  }

  /** The references that start in a span. */
  referencesIn([start, end]: Span): Reference[] {
    return this.streams.references.startingIn(start, end);
  }

  referencesOnLines(isWanted: (line: number) => boolean): Reference[] {
    return this.streams.references.onLines(isWanted);
  }

  /** Every definition of the same name in the same place: overloads and merged declarations. */
  namesakes(id: DefinitionId): CodeSymbol[] {
    const { member, parent, name, key = name, next } = this.symbol(id).definition;
    if (member) return this.membersOf(parent).get(key) ?? [];
    if (!this.previous) {
      const previous = new Map<DefinitionId, DefinitionId>();
      this.facts.definitions.forEach(({ next }, own) => {
        if (next !== undefined) previous.set(next, own);
      });
      this.previous = previous;
    }
    if (next === undefined && !this.previous.has(id)) return [this.symbol(id)];
    let first = id;
    while (this.previous.has(first)) first = this.previous.get(first) as DefinitionId;
    const group: CodeSymbol[] = [];
    for (let at: DefinitionId | undefined = first; at !== undefined; at = this.symbol(at).definition.next) {
      group.push(this.symbol(at));
    }
    return group;
  }
}

const NO_CONTAINERS = new Set(["extension", "callback"]);
const NO_MEMBERS = new Map<string, CodeSymbol[]>();

/** One definition in one file. */
export class CodeSymbol {
  private group: CodeSymbol[] | undefined;

  constructor(
    readonly file: SourceFile,
    readonly id: DefinitionId,
    readonly definition: Definition,
  ) {}

  get name(): string {
    return this.definition.name;
  }

  get parent(): CodeSymbol | undefined {
    return this.definition.parent > 0 ? this.file.symbol(this.definition.parent) : undefined;
  }

  /** This symbol and those around it, innermost first. */
  get lineage(): CodeSymbol[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  /** The members that a framework makes from it. A class's own are found by the class's name. */
  get generated(): CodeSymbol[] {
    const members = this.file.symbolsWhere(({ generatedFrom }) => generatedFrom === this.id);
    return isType(this.definition) ? members.filter(({ lineage }) => !lineage.includes(this)) : members;
  }

  get namesakes(): CodeSymbol[] {
    this.group ??= this.file.namesakes(this.id);
    return this.group;
  }

  /** The symbol that stands for this one and for the declarations that are only other parts of it. */
  get primary(): CodeSymbol {
    const { definition } = this;
    if (definition.parameters && this.file.semantics?.types.distinctOverloads) return this;
    if (this.namesakes.length === 1 && this.namesakes[0] === this) return this;
    const parts = this.namesakes.filter(
      (other) => isType(other.definition) === isType(definition) && other.definition.static === definition.static,
    );
    return (
      parts.find((other) => isFunction(other.definition) && !other.definition.bodiless) ??
      parts.find((other) => !other.definition.implicit) ??
      parts[0] ??
      this
    );
  }

  /** The name of its class or receiver type, or of the named thing that holds it. */
  get containerName(): string | undefined {
    for (const { definition } of this.lineage) {
      if (definition !== this.definition && definition.name && !NO_CONTAINERS.has(definition.kind))
        return definition.name;
      if (definition.owner !== undefined) return lastName(this.file, definition.owner);
    }
    return undefined;
  }
}

/** The name that an expression ends in: `User` for `models.User<T>`. */
export function lastName(file: SourceFile, id: ExprId): string | undefined {
  const expr = file.expr(id);
  if (expr[0] === "instance") return lastName(file, expr[1]);
  if (expr[0] === "definition") return file.symbol(expr[1]).name;
  if (expr[0] === "member") return expr[2];
  return expr[0] === "free" || expr[0] === "prelude" ? expr[1] : undefined;
}

import { isType } from "../../syntax/facts.js";
import type { Resolver } from "../resolver.js";
import type { CodeSymbol } from "../sources/source-file.js";
import { extensionsOf } from "./extensions.js";
import { wholeModule } from "./modules.js";
import { Env, type Instance, type Lazy, type Type, UNKNOWN_TYPE, unionOf } from "./types.js";
import { readValue, typeSymbol } from "./values.js";

const MAX_SUPERTYPES = 60;

/** A value of the type that `name` refers to. `namedIn` is where the name is written. */
export function instantiate(resolver: Resolver, name: Type, args: Lazy[], namedIn = resolver.plain): Type {
  const follow = (next: Type) => resolver.step<Type>(UNKNOWN_TYPE, () => instantiate(resolver, next, args, namedIn));
  switch (name.kind) {
    case "named": {
      const symbol = typeSymbol(name.symbols);
      return symbol ? instanceOf(resolver, symbol, args, name.env, namedIn) : follow(readValue(resolver, name));
    }
    case "symbol":
      return instanceOf(resolver, name.symbol, args, name.env, namedIn);
    case "module": {
      const whole = wholeModule(resolver, name);
      return whole && whole.kind !== "module" ? follow(whole) : UNKNOWN_TYPE;
    }
    case "union":
      return unionOf(name.parts.map(follow));
    case "intersection":
      return { ...name, parts: name.parts.map(follow) };
    case "unknown":
      return UNKNOWN_TYPE;
    default:
      return name;
  }
}

export function instanceOf(
  resolver: Resolver,
  symbol: CodeSymbol,
  args: Lazy[],
  outer = resolver.plain,
  namedIn = resolver.plain,
): Type {
  const { file, definition } = symbol;
  if (definition.kind === "typeParameter") {
    const bound = outer.lookup(symbol)?.() ?? UNKNOWN_TYPE;
    return bound.kind === "unknown" ? resolver.typeOf(file, definition.type ?? 0, outer) : bound;
  }
  // An object's methods may take their types from that very object. A new instance each time would hide the cycle.
  const itself = definition.kind === "object" ? outer.selfIn(symbol) : undefined;
  if (itself) return itself;
  const create = (): Type => {
    const env = new Env(outer);
    for (const declaration of declarationsOf(symbol)) bindTypeParameters(resolver, declaration, args, env);
    if (definition.kind === "type" && !definition.bases)
      return env.bindings.size > 0
        ? expand(resolver, symbol, env, namedIn)
        : resolver.typeOf(file, definition.type ?? 0, outer);
    const instance: Instance = { kind: "instance", symbol, env };
    env.self = { type: symbol, value: instance };
    return instance;
  };
  return args.length === 0 && outer === resolver.plain
    ? resolver.memo<Type>(symbol, "instance", UNKNOWN_TYPE, create)
    : create();
}

/**
 * What a generic alias stands for, or a generic function gives. Each use has an environment of its own and every
 * branch is followed, so one that names itself would never be done: there it counts as a cycle.
 */
export function expand(resolver: Resolver, generic: CodeSymbol, env: Env, namedIn: Env): Type {
  if (namedIn.isExpanding(generic)) return UNKNOWN_TYPE;
  const { file, definition } = generic;
  env.expansion = { generic, namedIn };
  const type = resolver.typeOf(file, (definition.parameters ? definition.returns : definition.type) ?? 0, env);
  env.expansion = undefined;
  return type;
}

export function bindTypeParameters(resolver: Resolver, { file, definition }: CodeSymbol, args: Lazy[], env: Env): void {
  definition.typeParameters?.forEach((id, position) => {
    const parameter = file.symbol(id);
    const fallback = () => resolver.typeOf(file, parameter.definition.value ?? 0, env);
    env.bindings.set(parameter, args[position] ?? fallback);
  });
}

/** The declarations that together make one type. */
export function declarationsOf(symbol: CodeSymbol): CodeSymbol[] {
  return symbol.namesakes.filter(
    (other) => other === symbol || (isType(other.definition) && isType(symbol.definition)),
  );
}

/** What `this` is inside a type, or inside something that is attached to one. */
export function selfOf(resolver: Resolver, type: CodeSymbol, env: Env): Type {
  const known = env.selfIn(type);
  if (known) return known;
  const { owner, typeParameters = [] } = type.definition;
  if (owner !== undefined) return resolver.typeOf(type.file, owner, env);
  const create = () =>
    instanceOf(
      resolver,
      type,
      typeParameters.map(() => () => UNKNOWN_TYPE),
      env,
    );
  return env === resolver.plain ? resolver.memo<Type>(type, "self", UNKNOWN_TYPE, create) : create();
}

export function typeArgument({ symbol, env }: Instance, position: number): Type {
  const id = symbol.definition.typeParameters?.[position];
  return (id === undefined ? undefined : env.lookup(symbol.file.symbol(id))?.()) ?? UNKNOWN_TYPE;
}

/** The types that an instance inherits from. In their members, `this` is still the value that it started as. */
export function basesOf(resolver: Resolver, instance: Instance): Type[] {
  return resolver.memo<Type[]>(instance, "bases", [], () => {
    const self = instance.env.selfIn(instance.symbol) ?? instance;
    const bases = holdersOf(resolver, instance).flatMap(({ symbol, env }) => {
      return (symbol.definition.bases ?? []).map((id) => resolver.typeOf(symbol.file, id, env));
    });
    return bases.map((written) => {
      const isItself = written.kind === "instance" && written.symbol.primary === instance.symbol.primary;
      const base = (isItself && importedNamesake(resolver, instance.symbol)) || written;
      if (base.kind !== "instance" || base.symbol.definition.kind === "object") return base;
      const env = new Env(base.env);
      env.self = { type: base.symbol, value: self };
      return { ...base, env };
    });
  });
}

/** In `class Form(Form)`, the base is what the name meant before. */
function importedNamesake(resolver: Resolver, { file, namesakes }: CodeSymbol): Type | undefined {
  const imported = namesakes.find(({ definition }) => definition.kind === "import");
  return imported && instantiate(resolver, resolver.lookUp(file, imported.definition.type ?? 0), []);
}

/** Every definition that contributes to an instance, with the environment to read it in. */
function holdersOf(resolver: Resolver, instance: Instance): { symbol: CodeSymbol; env: Env }[] {
  const declarations = declarationsOf(instance.symbol).map((symbol) => ({ symbol, env: instance.env }));
  return [...declarations, ...extensionsOf(resolver, instance)];
}

/** An instance and all that it inherits from or implements, nearest first. */
export function supertypesOf(resolver: Resolver, type: Type): Instance[] {
  const found = new Map<CodeSymbol, Instance>();
  const queue = [type];
  for (const next of queue.values()) {
    if (queue.length > MAX_SUPERTYPES) break;
    if (next.kind === "union" || next.kind === "intersection") queue.push(...next.parts);
    else if (next.kind === "view") queue.push(next.of);
    if (next.kind !== "instance" || found.has(next.symbol.primary)) continue;
    found.set(next.symbol.primary, next);
    queue.push(...basesOf(resolver, next));
    for (const { symbol, env } of holdersOf(resolver, next)) {
      queue.push(...(symbol.definition.implements ?? []).map((id) => resolver.typeOf(symbol.file, id, env)));
    }
  }
  return [...found.values()];
}

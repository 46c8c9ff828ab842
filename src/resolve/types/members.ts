import { COMPLETE_MEMBER, INDEX_MEMBER } from "../../syntax/expr.js";
import { isType } from "../../syntax/facts.js";
import type { Resolver } from "../resolver.js";
import type { CodeSymbol } from "../sources/source-file.js";
import { listOf, wrapperOf } from "./containers.js";
import { attachedTo, extensionsOf } from "./extensions.js";
import { basesOf, declarationsOf, instanceOf, supertypesOf, typeArgument } from "./instances.js";
import { moduleMember } from "./modules.js";
import { named } from "./names.js";
import {
  type Composite,
  Env,
  EXTERNAL_TYPE,
  type Instance,
  isDeclared,
  isIndexed,
  partsOf,
  type Type,
  UNKNOWN_TYPE,
  unionOf,
  withoutNull,
} from "./types.js";

/** What `holder.name` refers to. */
export function memberOf(resolver: Resolver, holder: Type, name: string): Type {
  switch (holder.kind) {
    case "external":
      return holder.holds ? { kind: "external", holds: holder.holds } : EXTERNAL_TYPE;
    case "literal":
      return EXTERNAL_TYPE;
    case "module":
      return moduleMember(resolver, holder, name);
    case "named":
      return staticMember(resolver, holder.symbols, holder.env, name);
    case "symbol":
      return staticMember(resolver, holder.symbol.namesakes, holder.env, name);
    case "instance":
      return instanceMember(resolver, holder, name, false);
    case "tuple":
      return memberOf(resolver, listOf(resolver, holder), name);
    case "union":
    case "intersection":
    case "view":
      // Layers of these share their parts, which would otherwise be walked once for each way down to them.
      return resolver.memo<Type>(holder, `member ${name}`, UNKNOWN_TYPE, () => memberOfParts(resolver, holder, name));
    case "unknown":
      // What is imported from a missing file is missing for the same reason.
      return holder.missing?.what === "module" ? holder : UNKNOWN_TYPE;
    default:
      return UNKNOWN_TYPE;
  }
}

function memberOfParts(resolver: Resolver, holder: Composite, name: string): Type {
  const look = (part: Type) => memberOf(resolver, part, name);
  if (holder.kind === "union") return combine(holder.parts.filter(({ kind }) => kind !== "null").map(look));
  if (holder.kind === "intersection")
    return holder.ordered ? firstFound(holder.parts, look) : combine(holder.parts.map(look));
  if (holder.omitted?.has(name)) return UNKNOWN_TYPE;
  const { optional } = holder;
  const found = look(holder.of);
  return optional === undefined
    ? found
    : unionOf(partsOf(found).map((part) => (part.kind === "named" ? { ...part, optional } : part)));
}

function instanceMember(resolver: Resolver, instance: Instance, name: string, isStatic: boolean): Type {
  return resolver.memo<Type>(instance, `${isStatic ? "static" : "member"} ${name}`, UNKNOWN_TYPE, () => {
    const { symbol } = instance;
    const own = ownMember(resolver, instance, name, isStatic);
    if (own?.symbols.some(({ definition }) => !definition.implicit || definition.generatedFrom !== undefined))
      return amongBlocks(resolver, instance, own.symbols) ?? named(resolver, own.symbols, own.env);
    const pointee = wrapperOf(instance) === "pointer" ? [typeArgument(instance, 0)] : [];
    const inherited = mostDerived(resolver, [...basesOf(resolver, instance), ...pointee], (base) => {
      return base.kind === "instance" ? instanceMember(resolver, base, name, isStatic) : memberOf(resolver, base, name);
    });
    if (own && !isWritten(inherited)) return named(resolver, own.symbols, own.env);
    if (isDeclared(inherited)) return inherited;
    const indexed = symbol.file.semantics?.types.indexesMembers && ownMember(resolver, instance, INDEX_MEMBER, false);
    if (indexed && !name.startsWith("__") && !isList(instance))
      return indexedMember(resolver, indexed.symbols, indexed.env, name);
    const isOutlined = symbol.file.origin === "prelude" && !symbol.file.membersOf(symbol.id).has(COMPLETE_MEMBER);
    if (isOutlined || inherited.kind === "external") return pointee.length > 0 ? inherited : EXTERNAL_TYPE;
    const isComplete = inherited === NOTHING || (inherited.kind === "unknown" && inherited.missing?.what === "member");
    return isComplete && !symbol.file.facts.damaged
      ? { kind: "unknown", missing: { what: "member", of: symbol } }
      : UNKNOWN_TYPE;
  });
}

/**
 * Several extension blocks can each have a method of one name, as for `From<A>` and `From<B>`: these are overloads.
 * A block that implements nothing hides those that do.
 */
function amongBlocks(resolver: Resolver, instance: Instance, [first]: CodeSymbol[]): Type | undefined {
  if (first?.parent?.definition.kind !== "extension" || !first.definition.parameters) return undefined;
  const blocks = extensionsOf(resolver, instance).flatMap(({ symbol, env }) => {
    const symbols = symbol.file.membersOf(symbol.id).get(first.name);
    return symbols ? [{ isOwn: !symbol.definition.bases, found: named(resolver, symbols, env) }] : [];
  });
  const own = blocks.filter(({ isOwn }) => isOwn);
  return unionOf((own.length > 0 ? own : blocks).map(({ found }) => found));
}

/** What an index signature gives for a name. A mapped member is still declared where its source declares it. */
function indexedMember(resolver: Resolver, signatures: CodeSymbol[], outer: Env, name: string): Type {
  const { file, definition } = signatures[0] as CodeSymbol;
  const { typeParameters: [key] = [], mapsFrom, type = 0 } = definition;
  if (key === undefined) return named(resolver, signatures, outer);
  const env = new Env(outer, new Map([[file.symbol(key), (): Type => ({ kind: "literal", text: name })]]));
  const source =
    mapsFrom === undefined ? UNKNOWN_TYPE : memberOf(resolver, resolver.typeOf(file, mapsFrom, outer), name);
  if (source.kind === "unknown" && source.missing) return UNKNOWN_TYPE;
  // The mapping's modifiers are not read, so it is not known whether the member can be absent.
  const value = () => withoutNull(resolver.typeOf(file, type, env));
  const declared = partsOf(source).flatMap((part) => (part.kind === "named" ? [{ ...part, value }] : []));
  return declared.length > 0 ? unionOf(declared) : named(resolver, signatures, env);
}

/** Members of the wanted sort, static or not; failing that, of the other, where the language allows it. */
function ownMember(resolver: Resolver, instance: Instance, name: string, isStatic: boolean) {
  const groups: { symbols: CodeSymbol[]; env: Env }[] = [];
  const declared = declarationsOf(instance.symbol)
    .flatMap(({ file, id }) => file.membersOf(id).get(name) ?? [])
    .filter((member) => isConfigured(resolver, member));
  if (declared.length > 0) groups.push({ symbols: declared, env: instance.env });
  const isSettled =
    declared.some((member) => !member.definition.implicit) && !instance.symbol.file.semantics?.modules.extensionFiles;
  for (const { symbol, env } of isSettled ? [] : extensionsOf(resolver, instance)) {
    const isBlock = symbol.definition.kind === "extension";
    if (!isBlock && symbol.name !== name) continue;
    const symbols = isBlock ? symbol.file.membersOf(symbol.id).get(name) : [symbol];
    if (symbols) groups.push({ symbols, env });
  }
  for (const { symbols, env } of groups) {
    const fitting = symbols.filter(({ definition }) => Boolean(definition.static) === isStatic);
    const written = fitting.filter(({ definition }) => !definition.implicit);
    if (fitting.length === 0) continue;
    // Overloads may mix static and instance methods.
    if (instance.symbol.file.semantics?.types.distinctOverloads) return { symbols, env };
    return { symbols: written.length > 0 ? written : fitting, env };
  }
  return instance.symbol.file.semantics?.types.staticsApart ? undefined : groups[0];
}

export function isConfigured(resolver: Resolver, { file: { path, semantics }, definition }: CodeSymbol): boolean {
  const { setting } = definition;
  return !setting || semantics?.modules.hasSetting?.(setting, path, resolver.workspace(semantics)) === true;
}

/** A member of a namespace, or of a class, enum or function itself. */
function staticMember(resolver: Resolver, symbols: CodeSymbol[], env: Env, name: string): Type {
  const namespaces = symbols.filter(({ definition }) => definition.kind === "namespace");
  const declared = namespaces.flatMap(({ file, id }) => file.membersOf(id).get(name) ?? []);
  if (declared.length > 0) return named(resolver, declared, env);
  const others = symbols.filter((symbol) => !namespaces.includes(symbol));
  const holder =
    others.find(({ definition }) => isType(definition) || definition.kind === "typeParameter") ?? others[0];
  if (holder?.definition.parameters && attachedTo(resolver, holder).length === 0) return EXTERNAL_TYPE;
  if (holder) {
    const instance = instanceOf(resolver, holder, [], env);
    if (instance.kind !== "instance")
      return resolver.step<Type>(UNKNOWN_TYPE, () => memberOf(resolver, instance, name));
    const found = instanceMember(resolver, instance, name, true);
    return found.kind === "named" && holder.file.semantics?.types.explicitReceiver
      ? { ...found, unbound: true }
      : found;
  }
  const [namespace] = namespaces;
  if (!namespace) return UNKNOWN_TYPE;
  return resolver.memo<Type>(namespace, `namespace ${name}`, UNKNOWN_TYPE, () => {
    const { file, definition } = namespace;
    const passedOn = (definition.bases ?? []).map((id) => resolver.typeOf(file, id, env));
    const found = firstFound(passedOn, (base) => memberOf(resolver, base, name));
    if (found !== NOTHING) return found;
    // An ambient module's default import is the module itself.
    if (name === "default") return { kind: "symbol", symbol: namespace, env };
    return file.origin === "repository"
      ? { kind: "unknown", missing: { what: "member", of: namespace } }
      : EXTERNAL_TYPE;
  });
}

/** The result of looking in no place at all. */
const NOTHING: Type = { kind: "unknown" };

function firstFound(places: Type[], look: (place: Type) => Type): Type {
  const misses: Type[] = [];
  for (const place of places) {
    const found = look(place);
    if (isDeclared(found) && !isIndexed(found)) return found;
    misses.push(found);
  }
  return combine(misses);
}

/** The first base's member, unless a later base overrides that very member: two bases may share an ancestor. */
function mostDerived(resolver: Resolver, bases: Type[], look: (base: Type) => Type): Type {
  const ownerIn = (found: Type) => (found.kind === "named" ? found.symbols[0]?.parent?.primary : undefined);
  let best = firstFound(bases, look);
  const isDirect = bases.some((base) => base.kind === "instance" && base.symbol.primary === ownerIn(best));
  for (const base of isDirect || !ownerIn(best) ? [] : bases.slice(1)) {
    const found = look(base);
    const owner = ownerIn(found);
    const above = owner && owner !== ownerIn(best) ? supertypesOf(resolver, instanceOf(resolver, owner, [])) : [];
    if (above.some(({ symbol }) => symbol.primary === ownerIn(best))) best = found;
  }
  return best;
}

/** Several alternatives' answers as one: what was found, or else the least certain miss. */
function combine(answers: Type[]): Type {
  const found = answers.filter(isDeclared);
  if (found.length > 0) return unionOf(found.every(isIndexed) ? found : found.filter((answer) => !isIndexed(answer)));
  const doubt = answers.find((answer) => answer.kind === "unknown" && !answer.missing);
  return (doubt && UNKNOWN_TYPE) ?? answers.find(({ kind }) => kind === "external") ?? answers[0] ?? NOTHING;
}

function isWritten(found: Type): boolean {
  return partsOf(found).some(
    (part) => part.kind === "named" && part.symbols.some(({ definition }) => !definition.implicit),
  );
}

function isList({ symbol }: Instance): boolean {
  return symbol.file.origin === "prelude" && symbol.name === symbol.file.semantics?.types.listType;
}

import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol, SourceFile } from "../resolve/sources/source-file.js";
import { targetsOf } from "../resolve/uses/targets.js";
import { getOrCreate } from "../support/collections.js";
import { type ExprId, UNKNOWN } from "../syntax/expr.js";
import { isFunction, type Reference } from "../syntax/facts.js";

/** A reference in one version of a file. */
export interface Site {
  file: SourceFile;
  reference: Reference;
}

const MAX_VARIABLES_FOLLOWED = 4;
const MAX_STORES = 8;

/** An index of a file's references, or of those `having` a field, built when first asked for. */
function indexBy<K>(keysOf: (reference: Reference, file: SourceFile) => K[], having?: keyof Reference) {
  const indexes = new WeakMap<SourceFile, Map<K, Reference[]>>();
  return (file: SourceFile, key: K): readonly Reference[] => {
    let index = indexes.get(file);
    if (!index) {
      index = new Map();
      for (const reference of having ? file.facts.streams.references.having(having) : file.facts.references) {
        for (const each of keysOf(reference, file)) getOrCreate(index, each, () => []).push(reference);
      }
      indexes.set(file, index);
    }
    return index.get(key) ?? [];
  };
}

export const referencesOnLine = indexBy(({ line }) => [line]);

const referencesByVariable = indexBy((reference, file) => [variableKey(file, reference, reference.target)]);

const storesByVariable = indexBy(
  (reference, file) => [variableKey(file, reference, reference.storedIn ?? UNKNOWN)],
  "storedIn",
);

const callsByValue = indexBy(({ value }) => [value], "call");

const membersByHolder = indexBy((reference, file) => {
  const written = file.expr(reference.target);
  // A method that every object has is sought among the type's own first.
  const target = written[0] === "first" ? file.expr(written[1][0] ?? UNKNOWN) : written;
  return target[0] === "member" ? [holderKey(file, reference, target[1])] : [];
});

const callsByArgument = indexBy(
  (reference, file) =>
    argumentIdsOf({ file, reference }).map((id) => {
      const argument = file.expr(id);
      return variableKey(file, reference, argument[0] === "keyword" ? argument[2] : id);
    }),
  "call",
);

/** A local is one variable wherever it is read; a field such as `this.user` is one only within a function. */
function variableKey(file: SourceFile, reference: Reference, variable: ExprId): string {
  const isName = file.expr(variable)[0] === "definition";
  return isName ? String(variable) : `${variable} in ${functionAround({ file, reference })?.id}`;
}

/** `this.socket` is one object however `this` and it were narrowed in between. */
function holderKey(file: SourceFile, reference: Reference, holder: ExprId): string {
  let root = withoutNarrowing(file, holder);
  let path = "";
  for (let expr = file.expr(root); expr[0] === "member"; expr = file.expr(root)) {
    path = `.${expr[2]}${path}`;
    root = withoutNarrowing(file, expr[1]);
  }
  const scope = path && functionAround({ file, reference })?.id;
  return `${variableKey(file, reference, root)}${path} ${scope}`;
}

/** Equal for the reads of one variable, and for identical calls in one function. */
export function subjectOf({ file, reference }: Site): string {
  const local = file.expr(reference.target);
  const isShared = local[0] === "definition" && !file.symbol(local[1]).definition.local;
  const scope = isShared ? functionAround({ file, reference })?.id : "";
  return `${file.path}\0${variableKey(file, reference, reference.call ?? reference.target)}\0${scope}`;
}

/** The references to the same variable or field, this one included. */
export function sameVariable({ file, reference }: Site): readonly Reference[] {
  if (reference.call !== undefined) return [reference];
  return referencesByVariable(file, variableKey(file, reference, reference.target));
}

/** The references to a parameter or a local variable. */
export function readsOf({ file, id, name }: CodeSymbol): Reference[] {
  return file.referencesNamed(name).filter(({ target }) => {
    const expr = file.expr(target);
    return expr[0] === "definition" && expr[1] === id;
  });
}

/** The members that are read from a value in the function around `site`, in source order. */
export function membersRead({ file, reference }: Site, holder: ExprId): readonly Reference[] {
  return membersByHolder(file, holderKey(file, reference, holder));
}

/** The call that takes this value as an argument. */
export function receivingCall({ file, reference }: Site): Reference | undefined {
  return callsByArgument(file, variableKey(file, reference, reference.value)).findLast((call) =>
    holds(call, reference.start),
  );
}

/** Whether an offset lies among a call's arguments. */
function holds({ start, callEnd = start }: Reference, offset: number): boolean {
  return start < offset && offset < callEnd;
}

/** The calls that have a reference among their arguments, however deep, innermost last. */
export function callsAround({ file, reference }: Site): Reference[] {
  return file.referencesIn([0, reference.start]).filter((call) => holds(call, reference.start));
}

/** The member that is read straight from a reference's value: `name` in `load().name`. */
export function memberAfter(site: Site): Reference | undefined {
  const { file, reference } = site;
  const { start, callEnd = start + 1, value } = reference;
  const member = membersRead(site, value).find((each) => each.start >= callEnd);
  // Only the type of a cast can stand between the two.
  return member && file.referencesIn([callEnd, member.start]).every(({ role }) => role === "type") ? member : undefined;
}

/** The members that follow one upon another: `rejects` and `toThrow` in `expect(x).rejects.toThrow()`. */
export function chainAfter({ file, reference }: Site): Reference[] {
  const chain: Reference[] = [];
  for (let next = memberAfter({ file, reference }); next; next = memberAfter({ file, reference: next }))
    chain.push(next);
  return chain;
}

/** Where a value came from: the call or field that was last stored in the variable, or else the reference itself. */
export function originOf(site: Site): Reference {
  return trailOf(site).at(-1) ?? site.reference;
}

/** The reference, then each one that was stored in the one before, back to the origin. */
export function trailOf({ file, reference }: Site): Reference[] {
  const trail = [reference];
  let origin = reference;
  while (trail.length <= MAX_VARIABLES_FOLLOWED && origin.call === undefined) {
    const { start, target } = origin;
    // What another function assigns may not have run.
    const isEarlier = (store: Reference) =>
      store.start < start && start < (functionAround({ file, reference: store })?.definition.end ?? Infinity);
    const store = storesByVariable(file, variableKey(file, origin, target)).findLast(isEarlier);
    if (!store) break;
    origin = store;
    trail.push(store);
  }
  return trail;
}

/** Every call whose result a variable may hold here: those assigned to it, and the arms of `a ? f() : g()`. */
export function callsStoredIn({ file, reference }: Site): Reference[] {
  const target = file.expr(reference.target);
  if (target[0] !== "definition") return [];
  const { value = 0, start, end } = file.symbol(target[1]).definition;
  const initial = file.expr(value);
  const arms = initial[0] === "union" ? initial[1].flatMap((part) => callsByValue(file, part)) : [];
  const stores = storesByVariable(file, variableKey(file, reference, reference.target));
  return [
    ...arms.filter((call) => call.start > start && call.start < end),
    ...stores.filter((store) => store.call !== undefined && store.start < reference.start).slice(-MAX_STORES),
  ];
}

/** The definition that a reference means. Call it inside `ask`. */
export function targetOf(resolver: Resolver, { file, reference }: Site): CodeSymbol | undefined {
  return targetsOf(resolver, file, reference)[0];
}

/** The function that a call calls, as a value that guards may have narrowed. */
export function calleeOf({ file, reference }: Site): ExprId | undefined {
  const call = file.expr(reference.call ?? 0);
  return reference.role === "call" && call[0] === "call" ? call[1] : undefined;
}

export function argumentIdsOf({ file, reference }: Site): ExprId[] {
  const call = file.expr(reference.call ?? 0);
  return call[0] === "call" ? call[2] : [];
}

/** The innermost function that holds a reference. */
export function functionAround({ file, reference }: Site): CodeSymbol | undefined {
  let symbol: CodeSymbol | undefined = file.symbol(reference.within);
  while (symbol && !isFunction(symbol.definition)) symbol = symbol.parent;
  return symbol;
}

/** A cast is written as a union of one type. With it the author takes over from the checker. */
export function isCast({ file, reference }: Site): boolean {
  const value = file.expr(reference.value);
  return value[0] === "union" && value[1].length === 1;
}

export function withoutNarrowing(file: SourceFile, id: ExprId): ExprId {
  const expr = file.expr(id);
  const isNarrowing =
    expr[0] === "nonNull" ||
    expr[0] === "presumed" ||
    expr[0] === "narrowed" ||
    expr[0] === "assigned" ||
    expr[0] === "checked";
  return isNarrowing ? withoutNarrowing(file, expr[1]) : id;
}

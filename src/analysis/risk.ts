// Whether a change to a definition can break the calls of it. Only then must every caller be found.
import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol } from "../resolve/sources/source-file.js";
import type { Sources } from "../resolve/sources/sources.js";
import { isPromise } from "../resolve/types/containers.js";
import { isWrittenNullable, traitsOf } from "../resolve/types/traits.js";
import { hasNull, partsOf } from "../resolve/types/types.js";
import { usedName } from "../resolve/uses/exported-names.js";
import type { Versions } from "./changed-files.js";
import type { SymbolChange } from "./changed-symbols.js";
import { signatureOf } from "./signature.js";

export function hasChangedSignature({ before, after }: SymbolChange, { base, head }: Versions): boolean {
  if (!before || !after) return false;
  const sameAsync = before.definition.async === after.definition.async;
  return !sameAsync || comparable(before, base) !== comparable(after, head);
}

/** Whether a call that was right before the change may be wrong after it, for all that the changed file shows. */
export function mayBreakCallers(change: SymbolChange, versions: Versions): boolean {
  const { after } = change;
  return after?.definition.inferred === true || after?.definition.kind === "class" || showsBreak(change, versions);
}

/** Of the changes that may break callers, those where the types do not rule it out. */
export async function riskyChanges(all: SymbolChange[], base: Resolver, head: Resolver): Promise<Set<SymbolChange>> {
  const versions = { base: base.sources, head: head.sources };
  const displaces = displacing(all);
  const changes = all.filter(
    (change) => change.after && mayBreakCallers(change, versions) && (change.before || displaces(change.after)),
  );
  const inferred = changes.flatMap((change) => {
    const { before, after } = change;
    const isComparable = before && after?.definition.inferred && !isGeneric(after) && !showsBreak(change, versions);
    return isComparable ? [{ change, before, after }] : [];
  });
  const now = await head.sources.askEach(inferred, (each) => ({ ...each, hazards: hazardsOf(each.after, head) }));
  const kept = await base.sources.askEach(now, ({ change, before, hazards }) =>
    hazards === "" || hazards === hazardsOf(before, base) ? [change] : [],
  );
  const safe = new Set(kept.flat());
  return new Set(changes.filter((change) => !safe.has(change) && !isBuiltAsBefore(change, versions)));
}

/** Tells whether a new definition may get calls that were written for another: one that moved, an overload or a base's. */
function displacing(changes: SymbolChange[]): (added: CodeSymbol) => boolean {
  const removed = new Set(changes.flatMap(({ before, after }) => (after ? [] : usedName(before))));
  const added = new Set(changes.flatMap(({ before, after }) => (before ? [] : after)));
  return (symbol) => {
    const { parent, namesakes, definition } = symbol;
    const mayOverride = definition.member && parent && !added.has(parent) && parent.definition.bases?.length;
    const isOldConstructor = definition.kind === "constructor" && parent && !added.has(parent);
    const isMoved = removed.has(usedName(symbol)) || removed.has(symbol.containerName ?? "");
    return Boolean(isMoved || mayOverride || isOldConstructor || (definition.parameters && namesakes.length > 1));
  };
}

function showsBreak(change: SymbolChange, versions: Versions): boolean {
  const { before, after } = change;
  // A Java annotation or a Go `return nil` lies outside the signature's text.
  const isNowNullable = before && after && isWrittenNullable(after) && !isWrittenNullable(before);
  return !before || isNowNullable || hasChangedSignature(change, versions);
}

/** What its callers pass decides what it gives. */
function isGeneric({ lineage }: CodeSymbol): boolean {
  return lineage.some(({ definition }) => (definition.typeParameters?.length ?? 0) > 0);
}

/** The ways in which its result can be misused, as text to compare. */
function hazardsOf(symbol: CodeSymbol, resolver: Resolver): string {
  const { result, nullable } = traitsOf(resolver, symbol);
  const parts = partsOf(result).filter((part) => part.kind !== "null");
  const hazards = {
    null: hasNull(result),
    awaitedNull: nullable,
    promise: parts.some(isPromise),
    onlyPromise: parts.length > 0 && parts.every(isPromise),
  };
  return Object.values(hazards).includes(true) ? JSON.stringify(hazards) : "";
}

/** Whether it is a class whose constructors are written out, and written as they were. */
function isBuiltAsBefore(change: SymbolChange, versions: Versions): boolean {
  const { before, after } = change;
  if (!before || after?.definition.kind !== "class" || showsBreak(change, versions)) return false;
  const constructorsOf = ({ file, id }: CodeSymbol) =>
    file.symbolsWhere(({ kind, parent }) => kind === "constructor" && parent === id);
  const [olds, news] = [constructorsOf(before), constructorsOf(after)];
  if ([...olds, ...news].some(({ definition }) => definition.implicit)) return false;
  return (
    before.definition.wrapped === after.definition.wrapped &&
    olds.map((old) => comparable(old, versions.base)).join() ===
      news.map((each) => comparable(each, versions.head)).join()
  );
}

function comparable(symbol: CodeSymbol, sources: Sources): string {
  return signatureOf(symbol, sources).replace(/\s/g, "");
}

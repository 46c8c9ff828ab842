import { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol } from "../resolve/source-file.js";
import { type Traits, traitsOf } from "../resolve/traits.js";
import { expectUseSearch, findUses, type UseQuery, type UseSite, type Uses } from "../resolve/uses.js";
import type { Settings } from "../settings/settings.js";
import { groupBy, uniqueBy } from "../support/collections.js";
import { isTestPath } from "../support/paths.js";
import { isFunction } from "../syntax/facts.js";
import type { ChangedFile, Versions } from "./changed-files.js";
import { type ChangedReference, changedReferences } from "./changed-references.js";
import type { SymbolChange } from "./changed-symbols.js";
import { importedNames } from "./imported-names.js";
import { signatureOf } from "./signature.js";

/** What is known about a change. Extractors and signals read it; they look up little themselves. */
export interface Analysis {
  settings: Settings;
  base: Resolver;
  head: Resolver;
  files: ChangedFile[];
  fileAt(path: string): ChangedFile | undefined;
  references: ChangedReference[];
  /** The repository's functions that changed lines call. */
  callees: Callee[];
  /** Of each changed symbol, and of each callee whose null, promise or error needs handling. Keyed by `primary`. */
  uses: Map<CodeSymbol, Uses>;
}

export interface Callee {
  symbol: CodeSymbol;
  traits: Traits;
  calls: ChangedReference[];
}

/** How many bytes of source a search for uses may parse. */
const SEARCH_BYTES = {
  changedSignature: 6_000_000,
  changedFunction: 1_500_000,
  changedOther: 400_000,
  callee: 250_000,
  allCallees: 500_000,
  allChanged: 3_000_000,
  allPerChangedFile: 100_000,
};
const DEFAULT_BUDGET = 16_000;
const MAX_SEARCH_SCALE = 8;

export async function analyse(files: ChangedFile[], versions: Versions, settings: Settings): Promise<Analysis> {
  const [base, head] = [new Resolver(versions.base), new Resolver(versions.head)];
  for (const { after, before, path } of files) {
    const semantics = (after ?? before)?.semantics;
    const imported = after && !isTestPath(path) ? importedNames(after).map(({ name }) => name) : [];
    // The dependency graph will ask for these.
    if (semantics) versions.head.expectSearch([...semantics.moduleWords(path), ...imported], semantics);
  }
  const references = await changedReferences(files, head);
  const callees = await calleesOf(references, head);
  const changed = files.flatMap(({ symbols }) => symbols.flatMap((symbol) => changedQuery(symbol, versions)));
  const called = callees
    .filter(({ traits }) => needsHandling(traits))
    .map(({ symbol }) => ({ symbol, maxBytes: SEARCH_BYTES.callee }));
  const queries = uniqueBy([...changed, ...called], ({ symbol }) => symbol);
  // A larger budget has room for more callers, so it pays for a wider search.
  const scale = Math.min(MAX_SEARCH_SCALE, Math.max(1, settings.budget / DEFAULT_BUDGET));
  const total =
    Math.max(SEARCH_BYTES.allChanged, ...changed.map(({ maxBytes }) => maxBytes)) +
    files.length * SEARCH_BYTES.allPerChangedFile;
  const groups = [
    { queries: queries.slice(0, changed.length), maxBytes: total },
    {
      queries: queries.slice(changed.length),
      maxBytes: SEARCH_BYTES.allCallees + (files.length * SEARCH_BYTES.allPerChangedFile) / 2,
    },
  ];
  expectUseSearch(head, queries);
  const uses = new Map<CodeSymbol, Uses>();
  for (const group of groups) {
    const scaled = group.queries.map(({ symbol, maxBytes }) => ({ symbol, maxBytes: maxBytes * scale }));
    const found = await findUses(head, scaled, {
      maxBytes: group.maxBytes * scale,
      includeTests: settings.includeTests,
    });
    for (const [symbol, sites] of found) uses.set(symbol, sites);
  }
  const byPath = new Map(files.map((file) => [file.path, file]));
  return { settings, base, head, files, fileAt: (path) => byPath.get(path), references, callees, uses };
}

export function isOnChangedLine(analysis: Pick<Analysis, "fileAt">, { file, reference }: UseSite): boolean {
  return analysis.fileAt(file.path)?.lines.added.has(reference.line) === true;
}

export function hasChangedSignature({ before, after }: SymbolChange, { base, head }: Versions): boolean {
  if (!before || !after) return false;
  const sameAsync = before.definition.async === after.definition.async;
  return !sameAsync || comparable(signatureOf(before, base)) !== comparable(signatureOf(after, head));
}

function comparable(signature: string): string {
  return signature.replace(/\s/g, "");
}

function needsHandling({ nullable, async, returnsError, throws }: Traits): boolean {
  return nullable || async || returnsError || throws.length > 0;
}

function changedQuery(change: SymbolChange, versions: Versions): UseQuery[] {
  const symbol = change.after;
  if (!symbol || symbol.definition.kind === "callback" || symbol.definition.kind === "namespace") return [];
  if (!isFunction(symbol.definition)) return [{ symbol, maxBytes: SEARCH_BYTES.changedOther }];
  return [
    {
      symbol,
      maxBytes: hasChangedSignature(change, versions) ? SEARCH_BYTES.changedSignature : SEARCH_BYTES.changedFunction,
    },
  ];
}

function calleesOf(references: ChangedReference[], head: Resolver): Promise<Callee[]> {
  const calls = references.flatMap((call) => {
    const callable = call.reference.role === "call" ? call.targets.filter(isRepositoryFunction) : [];
    return callable.map((symbol) => ({ symbol, call }));
  });
  return head.sources.settleEach([...groupBy(calls, ({ symbol }) => symbol)], ([symbol, group]) => {
    return { symbol, traits: traitsOf(head, symbol), calls: group.map(({ call }) => call) };
  });
}

function isRepositoryFunction({ file, definition }: CodeSymbol): boolean {
  const isValue = (definition.kind === "constant" && !definition.local) || definition.kind === "field";
  return file.origin === "repository" && definition.kind !== "constructor" && (isFunction(definition) || isValue);
}

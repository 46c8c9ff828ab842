import { comparePlaces, groupBy, uniqueBy } from "../../support/collections.js";
import type { Resolver } from "../resolver.js";
import type { CodeSymbol } from "../sources/source-file.js";
import type { Allowance } from "../sources/sources.js";
import { findBridgedUses } from "./bridged-uses.js";
import { chooseCandidates } from "./candidates.js";
import { carriersOf } from "./carriers.js";
import {
  type ExportedName,
  fileQuery,
  heirsIn,
  isConfined,
  isMember,
  isNameless,
  namesakesIn,
  renamingsIn,
  usedName,
} from "./exported-names.js";
import type { Pause, UseQuery, UseSite, Uses } from "./use-query.js";
import { judge } from "./verdict.js";
import { actsAsFunction, wrappersOf } from "./wrappers.js";

export type { UseQuery, UseSite, Uses };

interface Limits {
  /** For all the queries together. */
  maxBytes: number;
  includeTests: boolean;
  /** For the files that judging the uses leads to. Without it, every use is judged. */
  allowance?: Allowance;
}

/** With how many files were looked through. */
type DirectUses = Uses & { files: number };

/** Each renaming re-export costs one more search. */
const MAX_RENAMINGS = 3;
const MAX_NAMES = 100;

/** Finds the uses of many symbols at once: one search for their names, then a parse of the likely files only. */
export async function findUses(
  resolver: Resolver,
  queries: UseQuery[],
  limits: Limits,
): Promise<Map<CodeSymbol, Uses>> {
  const found = await findWithPauses(resolver, withWrappers(queries), limits);
  const directUses = (symbol: CodeSymbol) => found.get(symbol) as Uses;
  return new Map(
    queries.map(({ symbol }) => {
      const [own, wrappers] = [[symbol, ...standInsOf(symbol)].map(directUses), wrappersOf(symbol).map(directUses)];
      const calls = wrappers
        .flatMap(({ sites }) => sites)
        .filter(({ reference: { role } }) => role === "call" || role === "apply");
      const all = [...own.flatMap(({ sites }) => sites), ...calls.map((site) => ({ ...site, proven: false }))];
      const sites = uniqueBy(
        all.sort((a, b) => Number(b.proven) - Number(a.proven)),
        ({ reference }) => reference,
      );
      sites.sort((a, b) => comparePlaces(placeOf(a), placeOf(b)) || a.reference.start - b.reference.start);
      return [symbol, { sites, partial: [...own, ...wrappers].some(({ partial }) => partial) }];
    }),
  );
}

/** The members whose every use is one of the symbol. */
function standInsOf(symbol: CodeSymbol): CodeSymbol[] {
  return [...symbol.generated, ...(actsAsFunction(symbol) ? carriersOf(symbol) : [])];
}

function withWrappers(queries: UseQuery[]): UseQuery[] {
  const wrappers = queries.flatMap((query) =>
    [...wrappersOf(query.symbol), ...standInsOf(query.symbol)].map((symbol) => ({ ...query, symbol })),
  );
  return uniqueBy([...queries, ...wrappers], ({ symbol }) => symbol);
}

async function findWithPauses(resolver: Resolver, queries: UseQuery[], limits: Limits): Promise<Map<CodeSymbol, Uses>> {
  const loadedBefore = resolver.sources.loadedBytes;
  const untilPause = queries.map((query) => ({ ...query, maxBytes: pauseOf(query)?.bytes ?? query.maxBytes }));
  const found = await findDirectUses(resolver, untilPause, limits);
  const open = queries.filter((query) => isWorthMore(query, found.get(query.symbol) as DirectUses));
  const maxBytes = limits.maxBytes - (resolver.sources.loadedBytes - loadedBefore);
  if (open.length === 0 || maxBytes <= 0) return found;
  return new Map([...found, ...(await findDirectUses(resolver, open, { ...limits, maxBytes }))]);
}

function pauseOf({ symbol, pause }: UseQuery): Pause | undefined {
  return pause?.enoughUses !== undefined || isMember(symbol) ? pause : undefined;
}

function isWorthMore(query: UseQuery, { sites, partial, files }: DirectUses): boolean {
  const pause = pauseOf(query);
  if (!pause || !partial) return false;
  const { symbol } = query;
  const proven = sites.filter((site) => site.proven && site.file !== symbol.file).length;
  const isFruitless = proven === 0 && isMember(symbol) && Math.max(files, sites.length) > pause.fruitlessFiles;
  return !isFruitless && proven < (pause.enoughUses ?? Number.POSITIVE_INFINITY);
}

async function findDirectUses(
  resolver: Resolver,
  queries: UseQuery[],
  limits: Limits,
): Promise<Map<CodeSymbol, DirectUses>> {
  const { sources } = resolver;
  const searches = queries.map((query) => {
    const { symbol } = query;
    const exportedAs: ExportedName[] = [{ name: usedName(symbol), path: symbol.file.path }];
    return { ...query, exportedAs, searched: 0, paths: new Set([symbol.file.path]), partial: false };
  });
  for (let round = 0; round <= MAX_RENAMINGS; round++) {
    await sources.ask(() => sources.filesAt(searches.flatMap(({ paths }) => [...paths])));
    // One question for each file, so that what they all wait for is loaded together.
    const looks = searches.flatMap((search) => [...search.paths].map((path) => ({ search, path })));
    const found = await sources.askEach(looks, ({ search, path }) => {
      const { symbol, exportedAs } = search;
      const file = sources.file(path);
      const names = file
        ? [...renamingsIn(resolver, file, symbol, exportedAs), ...heirsIn(resolver, file, symbol, exportedAs)]
        : [];
      return names.map((name) => ({ search, name }));
    });
    const renamed = groupBy(found.flat(), ({ search }) => search);
    const open = searches.flatMap((search) => {
      const names = (renamed.get(search) ?? []).map(({ name }) => name);
      search.exportedAs = uniqueBy([...search.exportedAs, ...names], ({ name, path }) =>
        isNameless(name) ? `${name} ${path}` : name,
      );
      search.partial ||= search.exportedAs.splice(MAX_NAMES).length > 0;
      const fresh = search.exportedAs.slice(search.searched);
      search.searched = search.exportedAs.length;
      const { semantics } = search.symbol.file;
      if (!semantics || fresh.length === 0 || isConfined(search.symbol)) return [];
      return [{ search, query: fileQuery(resolver, search, fresh, semantics) }];
    });
    if (open.length === 0) break;
    const chosen = await chooseCandidates(
      sources,
      open.map(({ query }) => query),
      limits,
    );
    open.forEach(({ search }, index) => {
      for (const path of chosen[index]?.paths ?? []) search.paths.add(path);
      search.partial ||= chosen[index]?.partial === true;
    });
  }
  await sources.ask(() => sources.filesAt(searches.flatMap(({ paths }) => [...paths])));
  const pairs = searches.flatMap((search) => sources.filesAt([...search.paths]).map((file) => ({ search, file })));
  const named = await sources.askEach(pairs, ({ search, file }) =>
    namesakesIn(resolver, file, search.symbol, search.exportedAs),
  );
  const checks = pairs.flatMap(({ search, file }, index) =>
    (named[index] ?? []).map((reference) => ({ symbol: search.symbol, file, reference })),
  );
  const verdicts = await sources.askWithin(
    limits.allowance,
    checks,
    ({ symbol, file, reference }) => judge(resolver, symbol, file, reference) ?? "none",
  );
  const uses = new Map(
    searches.map(({ symbol, partial, paths }) => [symbol, { sites: [] as UseSite[], partial, files: paths.size }]),
  );
  checks.forEach(({ symbol, file, reference }, index) => {
    const [own, verdict] = [uses.get(symbol) as DirectUses, verdicts[index]];
    if (verdict === undefined) own.partial = true;
    else if (verdict !== "none") own.sites.push({ file, reference, proven: verdict === "proven" });
  });
  for (const { symbol, sites, partial } of await findBridgedUses(resolver, queries, limits)) {
    const own = uses.get(symbol) as DirectUses;
    uses.set(symbol, { ...own, sites: [...own.sites, ...sites], partial: own.partial || partial });
  }
  return uses;
}

/** Lets the first of several searches make the one pass over the repository that serves them all. */
export function expectUseSearch(resolver: Resolver, queries: UseQuery[]): void {
  for (const query of withWrappers(queries)) {
    const { semantics, path } = query.symbol.file;
    if (!semantics || isConfined(query.symbol)) continue;
    const { terms, hints } = fileQuery(resolver, query, [{ name: usedName(query.symbol), path }], semantics);
    resolver.sources.expectSearch([...terms, ...hints], semantics);
  }
}

export function placeOf({ file, reference }: Pick<UseSite, "file" | "reference">): { path: string; line: number } {
  return { path: file.path, line: reference.line };
}

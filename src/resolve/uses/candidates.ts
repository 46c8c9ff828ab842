import { sharedFolders } from "../../languages/folders.js";
import type { Semantics } from "../../languages/semantics.js";
import { compareText } from "../../support/collections.js";
import { isTestPath, isVendoredPath } from "../../support/paths.js";
import type { Sources } from "../sources/sources.js";

/** A search for the files that may use something. */
export interface FileQuery {
  /** Where the thing is defined. */
  path: string;
  semantics: Semantics;
  /** A candidate holds one of these words. */
  terms: string[];
  /** Candidates that also hold one of these come first. */
  hints: string[];
  /** A cheap look at the text that rules a candidate out. It is asked as a question. */
  mayMatch(path: string, text: string): boolean;
  /** Whether the texts show that the term is also the name of other things, so that a file with no hint is a long shot. */
  isAmbiguous?(texts: string[]): boolean;
  /** How much source may be parsed for this search. */
  maxBytes: number;
  /** A larger test file is not worth parsing. */
  maxTestBytes?: number;
}

export interface Candidates {
  paths: string[];
  /** A limit left some unread. */
  partial: boolean;
}

/** Reading is some ten times cheaper than parsing, so a search may read one file for each this many bytes it may parse. */
const BYTES_PER_READ = 3000;
const LONG_SHOT_SHARE = 0.1;
/** A file that is loaded already costs no bytes, but thousands of queries would each look through thousands of them. */
const MAX_LOOKS = 60_000;
/** A copied library that is larger than this only happens to hold the name. */
const MAX_VENDORED_BYTES = 30_000;

/** Chooses the files to parse for each query, likeliest first, taking turns until `maxBytes` in all is spent. */
export async function chooseCandidates(
  sources: Sources,
  queries: FileQuery[],
  { maxBytes, includeTests }: { maxBytes: number; includeTests: boolean },
): Promise<Candidates[]> {
  for (const { terms, hints, semantics } of queries) sources.expectSearch([...terms, ...hints], semantics);
  const ranked = await sources.askEach(queries, (query) =>
    rank(sources, query).filter((path) => includeTests || !isTestPath(path)),
  );
  const longest = longestWithin(ranked, MAX_LOOKS);
  const read = takeTurns(
    ranked.map((paths) => paths.slice(0, longest)),
    queries,
    maxBytes,
    () => BYTES_PER_READ,
    (path) => sources.isLoaded(path),
  );
  await sources.ask(() => sources.preload(read.flat()));
  const looks = queries.flatMap((query, index) => (read[index] ?? []).map((path) => ({ query, path })));
  const matches = await sources.askEach(
    looks,
    ({ query, path }) => path === query.path || query.mayMatch(path, sources.text(path) ?? ""),
  );
  let look = 0;
  const likely = read.map((paths) => paths.filter(() => matches[look++]));
  const promising = queries.map((query, index) =>
    withoutLongShots(
      sources,
      query,
      (likely[index] ?? []).filter((path) => !isTooLarge(sources, query, path)),
    ),
  );
  const parsed = takeTurns(
    promising,
    queries,
    maxBytes,
    (path) => sources.text(path)?.length ?? 0,
    (path) => sources.isLoaded(path),
  );
  return parsed.map((paths, index) => ({
    paths,
    partial: paths.length < (likely[index]?.length ?? 0) || read[index]?.length !== ranked[index]?.length,
  }));
}

/** The length to cut the lists to, so that they hold no more than `total` items together. */
function longestWithin(lists: string[][], total: number): number {
  const lengths = lists.map(({ length }) => length).sort((a, b) => a - b);
  let room = total;
  for (const [position, length] of lengths.entries()) {
    const share = Math.floor(room / (lengths.length - position));
    if (length > share) return share;
    room -= length;
  }
  return total;
}

function isTooLarge(sources: Sources, query: FileQuery, path: string): boolean {
  const size = sources.isLoaded(path) ? 0 : (sources.text(path)?.length ?? 0);
  if (size > MAX_VENDORED_BYTES && isVendoredFor(query.path, path)) return true;
  return size > (query.maxTestBytes ?? size) && isTestPath(path);
}

function isVendoredFor(home: string, path: string): boolean {
  return isVendoredPath(path) && !isVendoredPath(home);
}

function withoutLongShots(sources: Sources, query: FileQuery, paths: string[]): string[] {
  if (!query.isAmbiguous?.(paths.map((path) => sources.text(path) ?? ""))) return paths;
  const hinted = new Set(query.hints.flatMap((word) => sources.mentioning(word, query.semantics)));
  let room = query.maxBytes * LONG_SHOT_SHARE;
  return paths.filter((path) => {
    const cost = hinted.has(path) || sources.isLoaded(path) ? 0 : (sources.text(path)?.length ?? 0);
    if (cost > room) return false;
    room -= cost;
    return true;
  });
}

function rank(sources: Sources, { path, semantics, terms, hints }: FileQuery): string[] {
  const holding = (words: string[]) => new Set(words.flatMap((word) => sources.mentioning(word, semantics)));
  const hinted = holding(hints);
  return [...holding(terms)]
    .map((other) => ({
      other,
      score:
        (hinted.has(other) ? 1000 : 0) +
        (isTestPath(other) ? 0 : 100) -
        (isVendoredFor(path, other) ? 200 : 0) +
        sharedFolders(other, path),
    }))
    .sort((a, b) => b.score - a.score || compareText(a.other, b.other))
    .map(({ other }) => other);
}

/** Each list takes its next file in turn. A file that is paid for once is free to all. */
function takeTurns(
  lists: string[][],
  queries: FileQuery[],
  maxBytes: number,
  costOf: (path: string) => number,
  isFree: (path: string) => boolean,
): string[][] {
  const paid = new Set<string>();
  let room = maxBytes;
  let open = lists.map((list, index) => ({ list, room: queries[index]?.maxBytes ?? 0 }));
  for (let turn = 0; open.length > 0; turn++) {
    open = open.filter(({ list }) => turn < list.length);
    for (const query of open) {
      const path = query.list[turn] as string;
      const cost = paid.has(path) || isFree(path) ? 0 : costOf(path);
      if (cost > Math.min(room, query.room)) continue;
      paid.add(path);
      room -= cost;
      query.room -= cost;
    }
  }
  return lists.map((list) => list.filter((path) => paid.has(path) || isFree(path)));
}

/** Whether an import's specifier may lead to a file with these module words. */
export function mayName(specifier: string, words: string[]): boolean {
  return words.some((word) => specifier.includes(word)) || /^[./]+$/.test(specifier);
}

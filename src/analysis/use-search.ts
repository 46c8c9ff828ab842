import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol } from "../resolve/sources/source-file.js";
import { expectUseSearch, findUses, type UseQuery, type Uses } from "../resolve/uses/uses.js";
import { DEFAULT_SETTINGS, type Settings } from "../settings/settings.js";
import { groupBy, uniqueBy } from "../support/collections.js";
import type { ChangedFile } from "./changed-files.js";
import { likeliestShownFirst, type Room } from "./room.js";

/** A symbol whose uses are wanted: its signature changed, or its body, or it is no function, or changed lines call it. */
export interface Subject {
  symbol: CodeSymbol;
  reason: "signature" | "function" | "other" | "callee";
  /** A signal may hang on any of its callers. */
  isRisky?: boolean;
  /** The changed file that it matters to. */
  file: ChangedFile;
}

/** How many bytes of source may be parsed for one symbol. */
const BYTES_EACH = { signature: 6_000_000, function: 1_500_000, other: 400_000, callee: 250_000 };

interface Search {
  takes(subject: Subject): boolean;
  /** What its symbols share. It grows with the change, up to `maxFiles`. */
  bytes: number;
  perFile: number;
  maxFiles: number;
  /** Where no signal hangs on it, it parses no more than this for each token that the pack has room for. */
  perToken?: number;
}

const isChanged = ({ reason }: Subject) => reason === "function" || reason === "other";

/** In order of urgency. */
const SEARCHES: Search[] = [
  { takes: ({ reason }) => reason === "signature", bytes: 6_000_000, perFile: 100_000, maxFiles: 400 },
  { takes: (each) => isChanged(each) && each.isRisky === true, bytes: 2_500_000, perFile: 60_000, maxFiles: 40 },
  { takes: (each) => isChanged(each) && !each.isRisky, bytes: 2_500_000, perFile: 60_000, maxFiles: 40, perToken: 45 },
  { takes: ({ reason }) => reason === "callee", bytes: 500_000, perFile: 30_000, maxFiles: 40, perToken: 20 },
];
/** A pack lists no more than 40 uses, but for those in further files. */
const PAUSE = { bytes: 200_000, fruitlessFiles: 12, enoughUses: 40 };
/** A usage pattern says how most calls do it, and a signal that rests on one searches further by itself. */
const CALLEE_PAUSE = { bytes: 80_000, fruitlessFiles: 6, enoughUses: 10 };
/** Where no signal hangs on a search, the types of its candidates may take this much more to parse. */
const JUDGING_SHARE = 0.4;
/** A test file adds two lines to a list of callers, whatever its size. */
const MAX_TEST_BYTES = 100_000;
/** The least that a list of callers or a usage pattern takes, which bounds how many are worth a search. */
const TOKENS_PER_SYMBOL = 50;
const MAX_SCALE = 8;
/** Each symbol's search looks through its own file's definitions, so thousands in one file would take quadratic time. */
const MAX_SYMBOLS_PER_FILE = 400;

export async function searchUses(
  all: Subject[],
  resolver: Resolver,
  changedFiles: number,
  { budget, includeTests }: Settings,
  room: Room,
): Promise<{ uses: Map<CodeSymbol, Uses>; warnings: string[] }> {
  // A larger budget has room for more callers, so it pays for a wider search.
  const scale = Math.min(MAX_SCALE, Math.max(1, budget / DEFAULT_SETTINGS.budget));
  const byUrgency = SEARCHES.flatMap(({ takes }) => all.filter(takes));
  const byFile = [
    ...groupBy(
      uniqueBy(byUrgency, ({ symbol }) => symbol),
      ({ symbol }) => symbol.file.path,
    ),
  ];
  const subjects = byFile
    .flatMap(([, own]) => own.slice(0, MAX_SYMBOLS_PER_FILE))
    .map((subject) => ({ ...subject, ...limitsOf(subject, scale) }));
  const warnings = byFile
    .filter(([, own]) => own.length > MAX_SYMBOLS_PER_FILE)
    .map(([path, own]) => `Uses were sought for only ${MAX_SYMBOLS_PER_FILE} of ${own.length} definitions in ${path}.`);
  expectUseSearch(resolver, subjects);
  const uses = new Map<CodeSymbol, Uses>();
  for (const { takes, bytes, perFile, maxFiles, perToken } of SEARCHES) {
    const wanted = subjects.filter(takes);
    const surplus = new Set(perToken ? surplusOf(wanted, room) : []);
    for (const { symbol } of surplus) uses.set(symbol, { sites: [], partial: true });
    const queries = wanted.filter((subject) => !surplus.has(subject));
    const maxBytes = Math.min(
      (bytes + Math.min(changedFiles, maxFiles) * perFile) * scale,
      room.tokens * (perToken ?? Number.POSITIVE_INFINITY),
    );
    const allowance = perToken ? { bytes: maxBytes * JUDGING_SHARE } : undefined;
    for (const [symbol, found] of await findUses(resolver, queries, { maxBytes, includeTests, allowance }))
      uses.set(symbol, found);
  }
  return { uses, warnings };
}

/** Those whose uses a pack has no room for. */
function surplusOf<T extends Subject>(subjects: T[], { tokens, outOfSight }: Room): T[] {
  const sorted = subjects.toSorted((a, b) => likeliestShownFirst(a.file, b.file));
  // A vast change's callers and usage patterns lose their place to its definitions.
  return sorted.slice(tokens / (outOfSight.size > 0 ? TOKENS_PER_SYMBOL * 5 : TOKENS_PER_SYMBOL));
}

function limitsOf({ reason, isRisky }: Subject, scale: number): Omit<UseQuery, "symbol"> {
  const maxBytes = BYTES_EACH[reason] * scale;
  if (reason === "signature") return { maxBytes };
  const { bytes, fruitlessFiles, enoughUses } = reason === "callee" ? CALLEE_PAUSE : PAUSE;
  const pause = { bytes: bytes * scale, fruitlessFiles: fruitlessFiles * scale };
  if (isRisky) return { maxBytes, pause };
  const maxTestBytes = reason === "callee" ? undefined : MAX_TEST_BYTES * scale;
  return { maxBytes, maxTestBytes, pause: { ...pause, enoughUses: enoughUses * scale } };
}

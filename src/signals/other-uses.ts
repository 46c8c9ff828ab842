import type { Handling } from "../resolve/handling.js";
import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol, SourceFile } from "../resolve/source-file.js";
import { targetsOf } from "../resolve/targets.js";
import { findUses, placeOf } from "../resolve/uses.js";
import { unique } from "../support/collections.js";
import { isTestPath } from "../support/paths.js";
import type { Reference } from "../syntax/facts.js";
import type { Comparison } from "./comparison.js";
import type { Place } from "./finding.js";
import type { Site } from "./site.js";

/** How the other calls of a function treat its result. */
export interface Habit {
  total: number;
  handled: number;
  /** Those that plainly do not handle it, as opposed to passing it on. */
  unhandled: number;
  examples: Place[];
}

const SEARCH_BYTES = { each: 250_000, all: 500_000 };
const MAX_EXAMPLES = 2;

/** The definition that a reference means. Call it inside `settle`. */
export function targetOf(resolver: Resolver, { file, reference }: Site): CodeSymbol | undefined {
  return targetsOf(resolver, file, reference)[0];
}

/** The proven calls of each function that the change left alone. It searches only for those not looked up already. */
export async function otherCalls(
  comparison: Comparison,
  symbols: (CodeSymbol | undefined)[],
): Promise<Map<CodeSymbol | undefined, Site[]>> {
  const { head, uses, settings } = comparison.analysis;
  const own = unique(symbols).filter((symbol): symbol is CodeSymbol => symbol?.file.origin === "repository");
  const queries = own.filter((symbol) => !uses.has(symbol)).map((symbol) => ({ symbol, maxBytes: SEARCH_BYTES.each }));
  const found = await findUses(head, queries, { maxBytes: SEARCH_BYTES.all, includeTests: settings.includeTests });
  return new Map(
    own.map((symbol) => {
      const sites = (uses.get(symbol) ?? found.get(symbol))?.sites ?? [];
      return [
        symbol,
        sites.filter((site) => site.proven && site.reference.role === "call" && !comparison.isAdded(site)),
      ];
    }),
  );
}

export function habitOf(
  calls: Site[] | undefined,
  own: Reference,
  classify: (file: SourceFile, call: Reference) => Handling,
): Habit {
  const others = (calls ?? []).filter(({ reference }) => reference !== own);
  const verdicts = others.map(({ file, reference }) => classify(file, reference).handled);
  const handling = others.filter((_, index) => verdicts[index]);
  const outsideTests = handling.filter(({ file }) => !isTestPath(file.path));
  return {
    total: others.length,
    handled: handling.length,
    unhandled: verdicts.filter((verdict) => verdict === false).length,
    examples: (outsideTests.length > 0 ? outsideTests : handling).slice(0, MAX_EXAMPLES).map(placeOf),
  };
}

/** "all 20 other uses check", "3 of 4 other uses await it". `verb` is in the plural. */
export function describeHabit({ total, handled }: Habit, verb: string): string {
  if (total === 1)
    return `the one other use ${verb.replace(/^\w+/, (word) => word + (word.endsWith("ch") ? "es" : "s"))}`;
  if (handled < total) return `${handled} of ${total} other uses ${verb}`;
  return `${total === 2 ? "both" : `all ${total}`} other uses ${verb}`;
}

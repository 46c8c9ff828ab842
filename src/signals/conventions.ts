import type { CodeSymbol, SourceFile } from "../resolve/sources/source-file.js";
import type { Handling } from "../resolve/uses/handling.js";
import { findUses, placeOf, type UseSite } from "../resolve/uses/uses.js";
import { unique } from "../support/collections.js";
import { isTestPath } from "../support/paths.js";
import type { Reference } from "../syntax/facts.js";
import type { Comparison } from "./comparison.js";
import type { Place } from "./finding.js";
import type { Site } from "./site.js";

/** How the other calls of a function treat its result. */
export interface Convention {
  total: number;
  handled: number;
  /** Those that plainly do not handle it, as opposed to passing it on. */
  unhandled: number;
  /** Whether any of them says `await`. */
  isAwaited: boolean;
  examples: Place[];
}

const SEARCH_BYTES = { each: 250_000, all: 500_000, more: 30_000 };
const MAX_PAID_FOR = 40;
/** This many calls that do without, where they are the most, show that no further search will find a convention. */
const ENOUGH_EXCEPTIONS = 3;
const MAX_EXAMPLES = 2;

type Classify = (file: SourceFile, call: Reference, callee: CodeSymbol) => Handling;

/**
 * Looks at the proven calls of each function that the change did not add, searching further where those that are
 * known leave the answer open. The function that it returns gives the convention among the calls other than `own`.
 */
export async function conventionsOf(comparison: Comparison, callees: (CodeSymbol | undefined)[], classify: Classify) {
  const { head, uses, settings } = comparison.analysis;
  const symbols = unique(callees).filter((symbol): symbol is CodeSymbol => symbol?.file.origin === "repository");
  const surveyOf = (symbol: CodeSymbol, sites: UseSite[] = []) => {
    const calls = sites.filter((site) => site.proven && site.reference.role === "call" && !comparison.isAdded(site));
    return survey(calls, ({ file, reference }) => classify(file, reference, symbol).handled);
  };
  const surveys = new Map<CodeSymbol | undefined, Survey>(
    symbols.map((symbol) => [symbol, surveyOf(symbol, uses.get(symbol)?.sites)]),
  );
  const open = symbols.filter(
    (symbol) => uses.get(symbol)?.partial !== false && !isRefuted(surveys.get(symbol) as Survey),
  );
  const found = await findUses(
    head,
    open.map((symbol) => ({ symbol, maxBytes: SEARCH_BYTES.each })),
    {
      maxBytes: SEARCH_BYTES.all + Math.min(open.length, MAX_PAID_FOR) * SEARCH_BYTES.more,
      includeTests: settings.includeTests,
    },
  );
  for (const [symbol, { sites }] of found)
    if (sites.length >= (uses.get(symbol)?.sites.length ?? 0)) surveys.set(symbol, surveyOf(symbol, sites));
  return (callee: CodeSymbol | undefined, own: Reference): Convention => {
    const { verdicts, handled, unhandled, isAwaited, examples } = surveys.get(callee) ?? survey([], () => undefined);
    return {
      total: verdicts.size - Number(verdicts.has(own)),
      handled: handled - Number(verdicts.get(own) === true),
      unhandled: unhandled - Number(verdicts.get(own) === false),
      isAwaited,
      examples,
    };
  };
}

type Survey = Omit<Convention, "total"> & { verdicts: Map<Reference, Handling["handled"]> };

function isRefuted({ handled, unhandled }: Survey): boolean {
  return unhandled >= ENOUGH_EXCEPTIONS && unhandled > handled;
}

function survey(calls: Site[], judge: (call: Site) => Handling["handled"]): Survey {
  const verdicts = new Map(calls.map((call) => [call.reference, judge(call)]));
  const handling = calls.filter(({ reference }) => verdicts.get(reference));
  const outsideTests = handling.filter(({ file }) => !isTestPath(file.path));
  return {
    verdicts,
    handled: handling.length,
    isAwaited: handling.some(({ reference }) => reference.awaited),
    unhandled: [...verdicts.values()].filter((verdict) => verdict === false).length,
    examples: (outsideTests.length > 0 ? outsideTests : handling).slice(0, MAX_EXAMPLES).map(placeOf),
  };
}

/** "all 20 other uses check", "3 of 4 other uses wait for it". `verb` is in the plural. */
export function describeConvention({ total, handled }: Convention, verb: string): string {
  if (total === 1)
    return `the one other use ${verb.replace(/^\w+/, (word) => word + (word.endsWith("ch") ? "es" : "s"))}`;
  if (handled < total) return `${handled} of ${total} other uses ${verb}`;
  return `${total === 2 ? "both" : `all ${total}`} other uses ${verb}`;
}

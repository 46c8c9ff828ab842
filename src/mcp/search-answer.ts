import { countTokens, fitsTokens } from "../pack/tokens.js";
import { jsonLine } from "../render/escape.js";
import type { SearchResult } from "../similarity/types.js";
import { InputError } from "../support/errors.js";

/** The best results that fit the budget, and a count of the rest. */
export function searchAnswer(results: SearchResult[], limit: number): string {
  const answerWith = (kept: number) =>
    jsonLine({
      results: results.slice(0, kept),
      budget: { limit, omitted: kept < results.length ? { results: results.length - kept } : {} },
    });
  for (let kept = results.length; kept >= 0; kept--) {
    const text = answerWith(kept);
    if (fitsTokens(text, limit)) return text;
  }
  throw new InputError(`A budget of ${limit} tokens is too small. The minimum is ${countTokens(answerWith(0))}.`);
}

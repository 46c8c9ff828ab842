import type { Analysis } from "../../analysis/analysis.js";
import { budgetToGatherFor } from "../../analysis/room.js";
import type { Candidate, Draft } from "../../pack/draft.js";
import { roughCost } from "../../pack/entries.js";
import { printedLines, type Quoting } from "../../pack/printed-lines.js";
import { getOrCreate, range } from "../../support/collections.js";
import { chooseExcerpts, worthOf } from "./excerpts.js";
import { heatOf } from "./heat.js";
import type { Lead } from "./link.js";

/** Excerpts are proposed beyond the budget, since a format other than JSON has room for more. */
const PROPOSED_BUDGETS = 1.5;
const MAX_BUDGETS = 12;
/** No review is the better for more, and choosing them takes time. */
const MAX_TOKENS = 200_000;

/**
 * The draft with its excerpts. No line is proposed twice: a line that another item can print is left to that item,
 * which gains the worth that the leads give the line.
 */
export function withRelatedCode(draft: Draft, leads: Lead[], { fileAt, settings, room }: Analysis): Draft {
  const heat = heatOf(leads);
  const claimed = new Map<string, Set<number>>();
  const isInHunk = (path: string, line: number) => fileAt(path)?.lines.shown.has(line) === true;
  const printedIn = (path: string) => new Set([...(fileAt(path)?.lines.shown ?? []), ...(claimed.get(path) ?? [])]);

  function claiming<T extends Quoting>(
    item: Candidate<T>,
    { inFile, isType }: { inFile?: string; isType?: true } = {},
  ): Candidate<T> {
    const path = inFile ?? item.forms[0]?.item.path ?? "";
    const taken = getOrCreate(claimed, path, () => new Set());
    const own = heat.get(path);
    // A class's outline would take the first line from each of its methods' excerpts.
    const opensExcerpt = (line: number) => {
      const holder = isType ? own?.file.functionAround(line) : undefined;
      return (
        holder !== undefined &&
        holder.last > holder.first &&
        own !== undefined &&
        own.at(holder.last - 1) + own.at(line) > 0
      );
    };
    const clashes = (line: number) =>
      taken.has(line) || opensExcerpt(line) || (own !== undefined && settings.includeDiff && isInHunk(path, line));
    const forms = item.forms.filter((form, level) => level === 0 || !printedLines(form.item).some(clashes));
    const largest = printedLines(forms.at(-1)?.item ?? {}).filter((line) => !opensExcerpt(line));
    // The comments and blank lines that it leaves out would make poor excerpts on their own.
    const isBetween = (line: number) => own && (own.file.layout.isComment(line) || !own.file.layout.isTelling(line));
    largest.forEach((line, index) => {
      const gap = range(line + 1, (largest[index + 1] ?? line) - 1);
      for (const each of gap.every(isBetween) ? [line, ...gap] : [line]) taken.add(each);
    });
    const linked = forms.map((form) => {
      const lines = printedLines(form.item).filter((line) => !isInHunk(path, line));
      const weight = lines.reduce((sum, line) => sum + (own?.at(line) ?? 0), 0);
      return weight > 0 ? { ...form, linkedWorth: worthOf(weight / roughCost(form)) } : form;
    });
    return { ...item, forms: linked };
  }

  const files = draft.files.map((file) => ({
    ...file,
    symbols: file.symbols.map((each) => claiming(each, { inFile: file.path })),
  }));
  const imports = draft.imports.map((each) => claiming(each));
  const typeDefinitions = draft.typeDefinitions.map((each) => claiming(each, { isType: true }));
  const similarPatterns = draft.similarPatterns.map((each) => claiming(each));

  // A change that is split gets a budget for each part.
  const hunkTokens = draft.files.flatMap(({ hunks }) => hunks).reduce((sum, hunk) => sum + hunk.length / 4, 0);
  const budget = budgetToGatherFor(settings);
  const budgets = Math.min(MAX_BUDGETS, PROPOSED_BUDGETS + hunkTokens / budget);
  const relatedCode = chooseExcerpts(
    heat.values(),
    printedIn,
    Math.min(MAX_TOKENS, budget * budgets, room.tokens * PROPOSED_BUDGETS),
  );
  return { ...draft, files, imports, typeDefinitions, similarPatterns, relatedCode };
}

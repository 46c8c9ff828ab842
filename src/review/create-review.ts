import type { Draft } from "../pack/draft.js";
import { entriesOf } from "../pack/entries.js";
import { fitSome, fitWhole, type Render, type Rendered } from "../pack/fit.js";
import { maskDraft } from "../pack/mask-draft.js";
import { cutWarnings } from "../pack/part-drafts.js";
import { splitDraft } from "../pack/split.js";
import { unique } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { maskSecrets } from "../support/secrets.js";
import type { PlaceInNotebook } from "./notebook-places.js";
import type { FitOptions, FittedPack, PlaceInDiff, Review, ReviewStats } from "./review.js";

export interface ReviewInput {
  draft: Draft;
  budget: number;
  includeDiff: boolean;
  failOn?: readonly string[];
  stats: ReviewStats;
  /** A line of a file as it is written; the review masks it. */
  sourceLine(path: string, line: number): string | undefined;
  placeInNotebook?: PlaceInNotebook;
  placeInDiff?: PlaceInDiff;
}

const MAX_REPEATED_WARNINGS = 10;

export const renderJsonLine: Render = (pack) => `${JSON.stringify(pack)}\n`;

export function createReview(input: ReviewInput): Review {
  return reviewOfPrintable({ ...input, draft: printable(input.draft, input.includeDiff) });
}

/** The draft with no secret, no warning twice, and no hunks unless they are wanted. */
export function printable(draft: Draft, includeDiff: boolean): Draft {
  const proposed = { ...draft, warnings: unique(draft.warnings) };
  return maskDraft(includeDiff ? proposed : withNoHunks(proposed));
}

export function reviewOfPrintable(input: ReviewInput): Review {
  const { draft: masked, failOn = [], stats, sourceLine } = input;

  function prepare({ budget = input.budget, withoutHunks }: FitOptions) {
    if (!Number.isSafeInteger(budget) || budget < 1)
      throw new InputError("A budget must be a whole number, 1 or more.");
    const draft = withoutHunks ? withNoHunks(masked) : masked;
    return { budget, draft, entries: entriesOf(draft, budget) };
  }

  async function fitOne(render = renderJsonLine, options: FitOptions = {}): Promise<FittedPack> {
    const { budget, draft, entries } = prepare(options);
    return withNotices(fitWhole(entries, budget, render) ?? fitSome(entries, budget, render), draft);
  }

  async function split(render = renderJsonLine, options: FitOptions = {}): Promise<FittedPack[]> {
    if (masked.files.length === 0) return [await fitOne(render, options)];
    const { budget, draft, entries } = prepare(options);
    const whole = fitWhole(entries, budget, render);
    if (whole) return [withNotices(whole, draft)];
    const packs = splitDraft(draft, budget, render);
    // Each cut is told once, however many packs it spans.
    const cuts = unique(packs.flatMap(({ part }) => cutWarnings(part)));
    return packs.map(({ pack, text, draft: own }, index) => {
      const { notices } = withNotices({ pack, text }, own);
      const others = notices.filter((notice) => !cuts.includes(notice));
      return { pack, text, notices: index === 0 ? [...cuts, ...others] : others };
    });
  }

  return {
    signals: masked.signals.flatMap(({ forms }) => forms.slice(-1).map(({ item }) => item)),
    failOn,
    stats,
    isEmpty: masked.files.length === 0,
    sourceLine(path, line) {
      const text = sourceLine(path, line);
      return text && maskSecrets(text);
    },
    placeInNotebook: input.placeInNotebook ?? (() => undefined),
    placeInDiff: input.placeInDiff ?? (() => undefined),
    fit: fitOne,
    split,
  };
}

function withNoHunks(draft: Draft): Draft {
  return { ...draft, files: draft.files.map((file) => ({ ...file, hunks: [] })) };
}

function withNotices({ pack, text }: Rendered, draft: Draft): FittedPack {
  const notices: string[] = [];
  const { hunks, signals } = pack.budget.omitted;
  if (hunks) {
    const total = draft.files.reduce((sum, file) => sum + file.hunks.length, 0);
    notices.push(
      `The hunks do not fit in a budget of ${pack.budget.limit} tokens: ${hunks} of ${total} left out, ` +
        "with up to a third of the room kept for context. Use --split, --no-diff or a larger --budget.",
    );
  }
  if (signals) notices.push(`${signals} of ${draft.signals.length} signals did not fit in the budget.`);
  const printed = new Set(pack.warnings);
  const unprinted = draft.warnings.filter((warning) => !printed.has(warning));
  return { pack, text, notices: [...notices, ...unprinted.slice(0, MAX_REPEATED_WARNINGS)] };
}

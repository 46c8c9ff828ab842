import type { ChangeRequest } from "../change/change.js";
import type { Render } from "../pack/fit.js";
import type { Signal } from "../pack/schema.js";
import { countTokens } from "../pack/tokens.js";
import { inertLine, jsonLine } from "../render/escape.js";
import { printsContext, renderer } from "../render/formats.js";
import { counted, placeOf } from "../render/phrases.js";
import type { FittedPack, Review } from "../review/review.js";
import { unique } from "../support/collections.js";
import { withEnricher } from "./enricher.js";
import { fitFormat, NO_BUDGET } from "./fit-format.js";
import { note, print, screen } from "./output.js";
import type { ReviewPlan } from "./review-plan.js";
import { withStageProgress } from "./stage-progress.js";

const MAX_NAMED_FAILURES = 5;

/** Reviews one change and prints the result. `onFailure` hears of a `--fail-on` match, even if the reviewer then breaks. */
export async function runReview(
  request: ChangeRequest,
  plan: ReviewPlan,
  write: (text: string) => Promise<boolean>,
  onFailure: () => void,
): Promise<void> {
  const { review, packs, extras } = await withEnricher(plan.options, async (enricher) => {
    const review = await withStageProgress((onProgress) =>
      enricher.analyze({ ...request, intent: plan.intent, onePack: !plan.split, onProgress }),
    );
    const extras = [];
    for (const { format, file } of plan.also) {
      const render = rendererFor(review, { format, output: file, instructions: plan.instructions });
      // A budget that suits a summary must not cut the annotations that are written beside it.
      const budget = printsContext(format) ? plan.budget : NO_BUDGET;
      extras.push({ file, packs: await fitFormat(review, render, { format, budget }) });
    }
    return { review, packs: await fitFormat(review, rendererFor(review, plan), plan), extras };
  });
  // The user does not see a pack that goes to a reviewer.
  const notices = packs.flatMap(({ pack, notices }) => (plan.reviewer ? [...pack.warnings, ...notices] : notices));
  for (const notice of unique(notices)) note(notice);
  if (plan.stats) note(statsLine(review, packs));

  const failures = review.signals.filter((signal) => fails(review, signal));
  if (failures.length > 0) onFailure();
  for (const extra of extras) await print(textOf(extra.packs), extra.file);
  if (!plan.reviewer) await write(textOf(packs));
  else if (!review.isEmpty) await askAboutEach(plan.reviewer, packs, write);
  if (review.isEmpty) note(emptyHint(request));
  if (failures.length > 0) note(failureLine(failures));
}

function textOf(packs: FittedPack[]): string {
  return packs.map(({ text }) => text).join("");
}

function fails({ failOn }: Review, { rule }: Signal): boolean {
  return failOn.includes(rule);
}

function rendererFor(review: Review, plan: Partial<ReviewPlan> & Pick<ReviewPlan, "format">): Render {
  const render = renderer(plan.format, {
    ...screen(plan.output),
    instructions: plan.instructions,
    sourceLine: (...place) => review.sourceLine(...place),
    placeInNotebook: review.placeInNotebook,
    placeInDiff: review.placeInDiff,
    fails: (signal) => fails(review, signal),
  });
  // Each of these documents goes somewhere on its own, so a program must be able to tell them apart.
  const needsWrapping = plan.split && !plan.reviewer && (plan.format === "prompt" || plan.format === "markdown");
  return needsWrapping ? (pack) => jsonLine({ text: render(pack) }) : render;
}

async function askAboutEach(command: string, packs: FittedPack[], write: (text: string) => Promise<boolean>) {
  const { askReviewer } = await import("./reviewer.js");
  let isRead = true;
  async function relay(text: string): Promise<boolean> {
    isRead &&= await write(text);
    return isRead;
  }
  for (const [index, { text }] of packs.entries()) {
    if (packs.length > 1) note(`Asking the reviewer about part ${index + 1} of ${packs.length}.`);
    if (index > 0 && !(await relay("\n"))) return;
    await askReviewer(command, text, relay);
  }
}

function emptyHint({ staged, diff, range, commit, head, paths }: ChangeRequest): string {
  if (paths?.length) return "Nothing to review: no change under those paths.";
  if (staged) return "Nothing to review: nothing is staged. Use `git add`, or leave out --staged.";
  if (diff !== undefined) return "Nothing to review: the patch is empty.";
  if (range !== undefined) return `Nothing to review: ${range} changes no file.`;
  if (commit !== undefined) return `Nothing to review: ${commit} changes no file.`;
  if (head !== undefined) return `Nothing to review: ${head} changes no file since its base.`;
  return "Nothing to review: the working tree matches its base. Try --commit HEAD, --base REF or a range A..B.";
}

function failureLine(failures: Signal[]): string {
  const named = failures
    .slice(0, MAX_NAMED_FAILURES)
    .map((signal) => `${signal.rule} at ${inertLine(placeOf(signal))}`);
  const more = failures.length > named.length ? ", and more" : "";
  return `Failing on ${counted(failures.length, "signal")}: ${named.join(", ")}${more}.`;
}

function statsLine({ stats }: Review, packs: FittedPack[]): string {
  const tokens = packs.reduce((sum, { text }) => sum + countTokens(text), 0);
  const times = Object.entries({ ...stats.times, total: performance.now() });
  return [
    `parsed ${stats.parsed} files, ${stats.cacheHits} cache hits`,
    `${tokens} tokens${packs.length > 1 ? ` in ${packs.length} packs` : ""}`,
    times.map(([stage, time]) => `${stage} ${Math.round(time)} ms`).join(", "),
  ].join("; ");
}

// From leads to excerpts: again and again, the stretch of lines that adds the most weight for its tokens.
import type { Candidate } from "../../pack/draft.js";
import type { RelatedCode } from "../../pack/schema.js";
import { compareText, unique } from "../../support/collections.js";
import { FileExcerpts } from "./file-excerpts.js";
import type { Heat } from "./heat.js";
import { WEIGHT } from "./weights.js";

/** Below what the budget takes first. */
const MAX_WORTH = 69;
/** The tokens of a usual line. A cooler line than this many times the least density cannot pay for itself. */
const LINE_TOKENS = 12;

/** The worth of a stretch that has this much weight for each token. */
export function worthOf(density: number): number {
  return Math.min(MAX_WORTH, WEIGHT.worthAtLeast + WEIGHT.worthPerDoubling * Math.log2(density / WEIGHT.leastDensity));
}

/** `printedIn` gives the lines that the pack holds elsewhere. `room` is in tokens. */
export function chooseExcerpts(
  heat: Iterable<Heat>,
  printedIn: (path: string) => ReadonlySet<number>,
  room: number,
): Candidate<RelatedCode>[] {
  const files = [...heat]
    .sort((a, b) => compareText(a.file.path, b.file.path))
    .map((each) => new FileExcerpts(each, printedIn(each.file.path), WEIGHT.leastDensity * LINE_TOKENS));
  const chosen: Candidate<RelatedCode>[] = [];
  let worth = MAX_WORTH;
  for (let spent = 0; spent < room && files.length > 0; ) {
    const file = files.reduce((a, b) => (a.best.density >= b.best.density ? a : b));
    if (file.best.density < WEIGHT.leastDensity) break;
    // An excerpt that extends another must not get ahead of it.
    worth = Math.min(worth - 1e-3, worthOf(file.best.density));
    spent += file.best.tokens;
    const item = file.takeBest();
    chosen.push({
      forms: [{ item, worth: 0, linkedWorth: worth }],
      neededBy: unique(item.why.map(({ from }) => from.path)),
    });
  }
  return chosen;
}

import type { Reason, RelatedCode } from "../../pack/schema.js";
import { getOrCreate, uniqueBy } from "../../support/collections.js";
import type { LineSpan } from "../../text/layout.js";
import type { Heat } from "./heat.js";

/** The tokens that an excerpt's place and reasons take, beside its text. */
const FRAME_TOKENS = 65;
/** A function of up to this many lines is shown whole or not at all. */
const SMALL_FUNCTION = 10;
const LARGEST_WHOLE = 60;
/** How many lines on each side of a statement are tried. */
const REACHES = [2, 6];
const MAX_LINE_LENGTH = 400;
const SECOND_REASON = 0.25;

interface Choice {
  span: LineSpan;
  /** What it adds to the excerpts that are taken already. */
  tokens: number;
  density: number;
}

const NOTHING: Choice = { span: [0, 0], tokens: 0, density: 0 };

/** A guess at a line's tokens in JSON, where a tab is escaped. */
function tokensOf(line: string): number {
  const tabs = /^\t*/.exec(line)?.[0].length ?? 0;
  return 2 + tabs + line.trimStart().length / 4;
}

/** The stretches of one file that could be excerpts, and which of them now adds the most weight for its tokens. */
export class FileExcerpts {
  best = NOTHING;
  private readonly proposed: LineSpan[];
  /** What each of them would now add. */
  private readonly choices: Choice[] = [];
  private readonly taken: Uint8Array;
  private hasTaken = false;
  private readonly tokens: Float32Array;

  constructor(
    private readonly heat: Heat,
    private readonly printed: ReadonlySet<number>,
    leastHeat: number,
  ) {
    this.taken = new Uint8Array(heat.lines.length);
    this.tokens = new Float32Array(heat.lines.length);
    // What stands beside a line that is printed elsewhere would make no sense alone.
    const hot = heat.linesAbove(leastHeat).filter((line) => heat.isLinked[line] && this.isFree(line));
    this.proposed = uniqueBy(
      hot.flatMap((line) => this.spansAround(line)),
      ([first, last]) => first * heat.lines.length + last,
    );
    this.reweigh(0, heat.lines.length);
  }

  takeBest(): RelatedCode {
    const [line, endLine] = this.best.span;
    const { file } = this.heat;
    const why = this.reasonsFor(this.best.span);
    this.taken.fill(1, line, endLine + 1);
    this.hasTaken = true;
    this.reweigh(line - FRAME_TOKENS, endLine + FRAME_TOKENS);
    return {
      path: file.path,
      line,
      endLine,
      text: file.masked(line, endLine),
      in: file.holderName([line, endLine]),
      why,
    };
  }

  private isFree(line: number): boolean {
    return !this.printed.has(line) && this.tokensAt(line) <= MAX_LINE_LENGTH / 4;
  }

  /** A small function whole. Of a longer one, the statement with more or less of what stands around it. */
  private spansAround(line: number): LineSpan[] {
    const { file } = this.heat;
    const { layout } = file;
    const holder = file.functionAround(line);
    const [top, bottom] = file.boundsOf(line);
    const whole: LineSpan[] = holder && bottom - top < LARGEST_WHOLE ? [[top, bottom]] : [];
    const [first, last] = layout.statementAround(line);
    const openers = layout.openersOf(line);
    const windows = (holder && bottom - top < SMALL_FUNCTION ? [] : REACHES).map((reach): LineSpan => {
      const opener = openers.findLast((each) => each >= line - reach - 2) ?? line;
      const start = Math.min(line - reach, opener, first >= line - reach * 2 ? first : line);
      const end = Math.max(line + reach, last <= line + reach * 3 ? last : line);
      // A line or two short of the function's ends is no place to stop.
      return [start - top <= 2 ? top : start, bottom - end <= 2 ? bottom : end];
    });
    return [...whole, ...windows].map(([from, to]) => this.freeAround(line, from, to));
  }

  private freeAround(line: number, from: number, to: number): LineSpan {
    const { layout } = this.heat.file;
    let [first, last] = [line, line];
    while (first > from && this.isFree(first - 1)) first--;
    while (last < to && this.isFree(last + 1)) last++;
    while (first < line && (!layout.isTelling(first) || layout.isImport(first))) first++;
    while (last > line && layout.code(last) === "") last--;
    return [first, last];
  }

  private reweigh(from: number, to: number): void {
    this.best = NOTHING;
    this.proposed.forEach((span, at) => {
      if (span[0] <= to && span[1] >= from)
        this.choices[at] = this.weigh(this.bridge(span[0], -1), this.bridge(span[1], 1));
      const choice = this.choices[at] as Choice;
      if (choice.density > this.best.density) this.best = choice;
    });
  }

  /** A few lines between two excerpts cost less than a frame. */
  private bridge(from: number, step: number): number {
    let tokens = 0;
    for (let line = from + step; this.hasTaken && line >= 1 && line <= this.heat.file.lines.count; line += step) {
      if (this.taken[line]) return line - step;
      tokens += this.tokensAt(line);
      if (tokens > FRAME_TOKENS || !this.isFree(line)) break;
    }
    return from;
  }

  private weigh(first: number, last: number): Choice {
    const { taken } = this;
    let weight = 0;
    let tokens = 0;
    let isJoined = taken[first - 1] === 1 || taken[last + 1] === 1;
    for (let line = first; line <= last; line++) {
      isJoined ||= taken[line] === 1;
      if (taken[line]) continue;
      weight += this.heat.at(line);
      tokens += this.tokensAt(line);
    }
    if (!isJoined) tokens += FRAME_TOKENS;
    return { span: [first, last], tokens, density: weight / Math.max(1, tokens) };
  }

  private tokensAt(line: number): number {
    this.tokens[line] ||= tokensOf(this.heat.file.lines.slice(line));
    return this.tokens[line];
  }

  /** The strongest reason, and the strongest of another kind if that is not much weaker. */
  private reasonsFor([first, last]: LineSpan): Reason[] {
    const sums = new Map<string, { why: Reason; weight: number }>();
    for (let line = first; line <= last; line++) {
      const why = this.heat.strongest[line]?.why;
      if (why && this.heat.isLinked[line])
        getOrCreate(sums, `${why.link} ${why.name}`, () => ({ why, weight: 0 })).weight += this.heat.at(line);
    }
    const [best, ...others] = [...sums.values()].sort((a, b) => b.weight - a.weight);
    if (!best) return [];
    const second = others.find(
      ({ why, weight }) => why.link !== best.why.link && weight >= best.weight * SECOND_REASON,
    );
    return second ? [best.why, second.why] : [best.why];
  }
}

import { getOrCreate } from "../../support/collections.js";
import type { Lead } from "./link.js";
import type { TextFile } from "./text-file.js";
import { WEIGHT } from "./weights.js";

const MAX_SPAN = 400;
const HOLDER_REACH = 50;
const MAX_CONDITIONS = 3;

/** What the leads add up to on each line of one file. */
export class Heat {
  readonly lines: Float64Array;
  /** For each line, the lead that gives it the most. */
  readonly strongest: (Lead | undefined)[] = [];
  /** Whether a lead names the line itself, and not one near it. */
  readonly isLinked: Uint8Array;
  private readonly most: Float64Array;

  constructor(readonly file: TextFile) {
    this.lines = new Float64Array(file.lines.count + 2);
    this.isLinked = new Uint8Array(file.lines.count + 2);
    this.most = new Float64Array(file.lines.count + 2);
  }

  at(line: number): number {
    return this.lines[line] ?? 0;
  }

  add(lead: Lead): void {
    this.isLinked.fill(1, lead.span[0], lead.span[1] + 1);
    spread(lead, (line, weight) => {
      this.lines[line] = this.at(line) + weight;
      if (weight <= (this.most[line] ?? 0)) return;
      this.most[line] = weight;
      this.strongest[line] = lead;
    });
  }

  linesAbove(least: number): number[] {
    const found: number[] = [];
    for (let line = 1; line < this.lines.length; line++) if (this.at(line) > least) found.push(line);
    return found;
  }
}

export function heatOf(leads: Lead[]): Map<string, Heat> {
  const heat = new Map<string, Heat>();
  for (const lead of leads) getOrCreate(heat, lead.file.path, () => new Heat(lead.file)).add(lead);
  return heat;
}

/** A stretch shares its weight among its lines. One line also warms those beside it, its function, and the conditions around it. */
export function spread({ file, span: [first, end], weight }: Lead, warm: (line: number, weight: number) => void): void {
  const { layout } = file;
  const share = (line: number) => {
    if (!layout.isTelling(line)) return 0;
    return layout.isComment(line) ? WEIGHT.comment : 1;
  };
  if (end > first) {
    const last = Math.min(end, first + MAX_SPAN);
    let total = 1;
    for (let line = first; line <= last; line++) total += share(line);
    for (let line = first; line <= last; line++) warm(line, (weight * share(line)) / total);
    return;
  }
  if (!layout.isTelling(first)) return;
  const holder = file.functionAround(first);
  const reach = Math.ceil(WEIGHT.spread * 3);
  const bounds = file.boundsOf(first);
  const [top, bottom] = [Math.max(bounds[0], first - reach), Math.min(bounds[1], first + reach)];
  for (let line = top; line <= bottom; line++) {
    const beside = WEIGHT.beside * share(line) * Math.exp(-Math.abs(line - first) / WEIGHT.spread);
    warm(line, line === first ? weight : weight * beside);
  }
  if (!holder) return;
  const [start, stop] = [Math.max(holder.first, first - HOLDER_REACH), Math.min(holder.last, first + HOLDER_REACH)];
  for (let line = start; line <= stop; line++)
    warm(line, (weight * WEIGHT.inHolder * share(line)) / (stop - start + 10));
  for (const line of layout.openersOf(first).slice(0, MAX_CONDITIONS))
    if (line >= holder.first) warm(line, weight * WEIGHT.condition);
}

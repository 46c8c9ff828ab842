const HEADER = /^@@ -(\d+)(?:,(\d+))? \+(\d+)(?:,(\d+))? @@(.*)/;

export interface LineRange {
  start: number;
  /** One past the last line. */
  end: number;
}

/** The lines that a hunk shows on each side. An empty range sits at the line after the gap. */
export function hunkRanges(hunk: string): { old: LineRange; new: LineRange } {
  const [, oldStart, oldCount, newStart, newCount] = HEADER.exec(hunk) ?? [];
  return { old: range(oldStart, oldCount), new: range(newStart, newCount) };
}

function range(first = "1", count = "1"): LineRange {
  const start = Number(first) + (count === "0" ? 1 : 0);
  return { start, end: start + Number(count) };
}

/**
 * Cuts a hunk between lines into hunks of at most about `limit`, by `measure`, that show the same lines in the same
 * order. Gives at least two unless the hunk is one line.
 */
export function cutHunk(hunk: string, limit: number, measure: (line: string) => number): string[] {
  const ending = hunk.endsWith("\n") ? "\n" : "";
  // "\ No newline at end of file" belongs to the line before it.
  const [header = "", ...lines] = hunk.slice(0, hunk.length - ending.length).split(/\n(?!\\)/);
  if (lines.length < 2) return [hunk];
  const sizes = lines.map(measure);
  const total = sizes.reduce((sum, size) => sum + size, 0);
  const evenSize = total / Math.max(2, Math.ceil(total / Math.max(1, limit)));
  // Git rejects a hunk that changes nothing, so cuts fall among the changed lines when there are two or more.
  const isChange = (line: string): boolean => /^[-+]/.test(line);
  const canKeepChanges = lines.findIndex(isChange) < lines.findLastIndex(isChange);
  const lastCut = canKeepChanges ? lines.findLastIndex(isChange) : lines.length - 1;
  const runs: string[][] = [[]];
  let size = 0;
  let mayCut = false;
  lines.forEach((line, index) => {
    const added = sizes[index] ?? 0;
    const isLastChance = runs.length === 1 && index === lastCut;
    if (mayCut && index <= lastCut && (size >= evenSize || size + added > limit || isLastChance)) {
      runs.push([]);
      [size, mayCut] = [0, false];
    }
    mayCut ||= !canKeepChanges || isChange(line);
    runs.at(-1)?.push(line);
    size += added;
  });

  const ranges = hunkRanges(hunk);
  let [oldLine, newLine] = [ranges.old.start, ranges.new.start];
  return runs.map((run, index) => {
    const oldCount = run.filter((line) => !line.startsWith("+")).length;
    const newCount = run.filter((line) => !line.startsWith("-")).length;
    const heading = index === 0 ? (HEADER.exec(header)?.[5] ?? "") : "";
    const text = `@@ -${span(oldLine, oldCount)} +${span(newLine, newCount)} @@${heading}\n${run.join("\n")}${ending}`;
    oldLine += oldCount;
    newLine += newCount;
    return text;
  });
}

function span(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

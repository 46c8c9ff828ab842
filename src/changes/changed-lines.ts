import type { Edit, Hunk } from "../diff/change.js";

/** Which lines of one file a change touches and shows. */
export class ChangedLines {
  readonly edits: Edit[];
  /** In the new version. */
  readonly added = new Set<number>();
  /** In the old version. */
  readonly removed = new Set<number>();
  /** The new version's lines that the hunks print. */
  readonly shown = new Set<number>();

  constructor(hunks: Hunk[]) {
    this.edits = hunks.flatMap((hunk) => hunk.edits);
    for (const { newStart, newLines } of hunks) addRange(this.shown, newStart, newLines);
    for (const { oldLine, removed, newLine, added } of this.edits) {
      addRange(this.removed, oldLine, removed);
      addRange(this.added, newLine, added);
    }
  }

  showsAll(first: number, last: number): boolean {
    for (let line = first; line <= last; line++) if (!this.shown.has(line)) return false;
    return true;
  }

  /** Whether lines were added among these lines of the new version, or removed from between them. */
  touches(first: number, last: number): boolean {
    return this.edits.some(
      ({ newLine, added }) => newLine <= last && (added > 0 ? newLine + added > first : newLine > first),
    );
  }

  /** Where an unchanged line of the new version was in the old. */
  oldLineOf(line: number): number {
    let [low, high] = [0, this.edits.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const { newLine, added } = this.edits[middle] as Edit;
      if (newLine + added <= line) low = middle + 1;
      else high = middle;
    }
    const before = this.edits[low - 1];
    return before ? line - (before.newLine + before.added) + before.oldLine + before.removed : line;
  }
}

function addRange(lines: Set<number>, first: number, count: number): void {
  for (let line = first; line < first + count; line++) lines.add(line);
}

import { ChangedLines } from "../analysis/changed-lines.js";
import type { FileChange } from "../change/change.js";
import type { DraftFile } from "../pack/draft.js";
import { isNotebook } from "../support/notebook/view.js";
import type { PlaceInDiff } from "./review.js";

type ChangedFile = FileChange & { lines: ChangedLines };

/** `listed` tells which of the files are skipped, and so show no line. */
export function diffPlaces(changes: FileChange[], listed: DraftFile[]): PlaceInDiff {
  const skipped = new Set(listed.filter(({ skipped }) => skipped).map(({ path }) => path));
  const files = changes.map((file) => ({ ...file, lines: new ChangedLines(skipped.has(file.path) ? [] : file.hunks) }));
  const byPath = new Map<string, ChangedFile>();
  for (const file of files) {
    if (file.status === "renamed" && file.oldPath) byPath.set(file.oldPath, file);
  }
  for (const file of files) byPath.set(file.path, file);

  return (signal) => {
    const own = signal.repo === undefined ? byPath.get(signal.path) : undefined;
    // A host counts a notebook's lines in its JSON, and these are counted in its cells.
    if (own && (isNotebook(own.path) || own.lines.added.has(signal.line))) return undefined;
    const near = [...signal.evidence, signal].flatMap((place, index) => {
      const file = place.repo === undefined ? byPath.get(place.path) : undefined;
      if (!file || file.status === "deleted" || isNotebook(file.path)) return [];
      return linesNear(file, place.line, signal.rule === "removed-symbol-in-use" && index === 0);
    });
    const [best] = near.sort((a, b) => Number(b.isAdded) - Number(a.isAdded) || a.distance - b.distance);
    return best && { path: best.path, line: best.line };
  };
}

/** Of each edit, the added line that is nearest to `line`, or else the line beside the gap that it left. */
function linesNear({ path, lines }: ChangedFile, line: number, isOldLine: boolean) {
  return lines.edits.flatMap(({ oldLine, removed, newLine, added }) => {
    const [first, count] = isOldLine ? [oldLine, removed] : [newLine, added];
    // A cause is named by the first line of its definition, so an edit above that is less likely to be it.
    const distance = Math.max(0, first - line, 2 * (line - (first + Math.max(0, count - 1))));
    const within = newLine + Math.max(0, Math.min(line - first, added - 1));
    const shown = [within, within - 1].find((each) => lines.shown.has(each));
    return shown ? [{ path, line: shown, distance, isAdded: added > 0 }] : [];
  });
}

// The first seeds: what the change touches, on both sides.
import { basePath, type ChangedFile, type Versions } from "../../analysis/changed-files.js";
import { lineSpan } from "../../analysis/changed-symbols.js";
import type { CodeSymbol } from "../../resolve/sources/source-file.js";
import { groupBy, range } from "../../support/collections.js";
import { isAsidePath, isDocumentationPath, isTestPath } from "../../support/paths.js";
import { isFunction } from "../../syntax/facts.js";
import { type Sighting, sightingsOn } from "./sighting.js";
import { TextFile } from "./text-file.js";
import type { Topic } from "./topic.js";
import { WEIGHT } from "./weights.js";

/** A run of changed lines, in the new version. A removal has none, and stands at the line after its gap. */
export interface Touch {
  file: TextFile;
  first: number;
  last: number;
  isAddition: boolean;
  weight: number;
}

const CONTEXT_LINES = 3;
const NEAR_LINES = 20;
const MAX_TOUCHES = 200;
/** A vast change has no room for related code, and each of its lines says little. */
const MAX_LINES = 6000;

export function readTouched(
  files: ChangedFile[],
  versions: Versions,
  topic: Topic,
): { touches: Touch[]; sightings: Sighting[] } {
  const placed = files.filter((file) => !file.skipped && !file.unplaced && !file.unexpanded);
  const edits = placed
    .flatMap((changed) => {
      const before = changed.status === "added" ? undefined : new TextFile(basePath(changed), versions.base);
      const after = changed.status === "deleted" ? undefined : new TextFile(changed.path, versions.head);
      return changed.lines.edits.slice(0, MAX_LINES).map((edit) => {
        const holder = after?.functionAround(Math.min(edit.newLine, after.lines.count));
        const weight = weightOf(changed) * topic.ofChanged(holder?.name ?? "") * (edit.removed ? 1 : WEIGHT.addition);
        return { changed, before, after, edit, weight };
      });
    })
    .sort((a, b) => b.weight - a.weight);
  const byPath = new Map(placed.map((file) => [file.path, file]));
  const touches: Touch[] = [];
  const sightings: Sighting[][] = [];
  let room = MAX_LINES;
  for (const { changed, before, after, edit, weight } of edits) {
    if (room <= 0) break;
    const [added, removed] = [Math.min(edit.added, room), Math.min(edit.removed, room)];
    room -= added + removed;
    const each = weight / (added + removed) ** WEIGHT.longEdit;
    const gap = { path: changed.path, line: Math.max(1, Math.min(edit.newLine, after?.lines.count ?? 1)) };
    const here = (line: number) => ({ path: changed.path, line });
    const old = range(edit.oldLine, edit.oldLine + removed - 1)
      .flatMap((line) => (before ? sightingsOn(before, line, each * WEIGHT.removedLine, after ? gap : here(line)) : []))
      .map((sighting) => ({ ...sighting, isRemoved: true }));
    const fresh = after
      ? range(edit.newLine, edit.newLine + added - 1).flatMap((line) =>
          sightingsOn(after, line, after.functionAround(line) ? each : each * WEIGHT.outsideFunction, here(line)),
        )
      : [];
    sightings.push(againstEachOther(fresh, old), againstEachOther(old, fresh));
    if (after)
      touches.push({ file: after, first: gap.line, last: gap.line + added - 1, isAddition: removed === 0, weight });
  }
  const isAdded = (path: string, line: number) => byPath.get(path)?.lines.added.has(line) === true;
  const nearby = sightingsNear(touches, isAdded);
  return {
    touches: sharingFunctions(touches),
    sightings: [
      ...sightings.flat(),
      ...nearby,
      ...changedDefinitions(placed, versions, topic),
      ...touches.flatMap(apparentDefinition),
    ],
  };
}

/** Ten edits in one function do not make it ten times as telling. */
function sharingFunctions(touches: Touch[]): Touch[] {
  const groups = groupBy(touches, ({ file, first }) => `${file.path} ${file.functionAround(first)?.line}`);
  return [...groups.values()].flatMap((group) =>
    group.map((touch) => ({ ...touch, weight: touch.weight / group.length ** WEIGHT.manyEdits })),
  );
}

/** The unchanged lines that an edit stands among: those beside it, and the conditions that it is under. */
function sightingsNear(touches: Touch[], isAdded: (path: string, line: number) => boolean): Sighting[] {
  const best = new Map<string, Parameters<typeof sightingsOn>>();
  for (const { file, first, last, weight, isAddition } of touches.slice(0, MAX_TOUCHES)) {
    const holder = file.functionAround(first);
    const [top, bottom] = holder ? [holder.first, holder.last] : [1, file.lines.count];
    const reach = holder ? NEAR_LINES : CONTEXT_LINES;
    // What is added to a struct or a list belongs wherever its neighbours are listed.
    const share = weight * (isAddition && !holder ? WEIGHT.fellowMember : WEIGHT.contextLine);
    const conditions = holder ? file.layout.openersOf(first).filter((line) => line > top) : [];
    for (const line of [...conditions, ...range(Math.max(top, first - reach), Math.min(bottom, last + reach))]) {
      const distance = conditions.includes(line) ? 0 : Math.max(first - line, line - last);
      const own = share * Math.min(1, CONTEXT_LINES / Math.max(1, distance));
      const key = `${file.path} ${line}`;
      if (!isAdded(file.path, line) && own > (best.get(key)?.[2] ?? 0))
        best.set(key, [file, line, own, { path: file.path, line: first }]);
    }
  }
  return [...best.values()].flatMap((each) => sightingsOn(...each));
}

/** As if the whole definition had been written anew. */
export function sightingsOfDefinition(symbol: CodeSymbol, file: TextFile): Sighting[] {
  const lines = range(...lineSpan(symbol, file.lines)).slice(0, MAX_LINES);
  const from = { path: file.path, line: symbol.definition.line };
  const words = lines.flatMap((line) => sightingsOn(file, line, 1 / lines.length, { ...from, line }));
  const own = { text: symbol.name, role: "read", isMember: true, isChanged: true } as const;
  return [{ ...own, file, line: from.line, from, weight: WEIGHT.changedDefinition }, ...words];
}

function weightOf({ path, language }: ChangedFile): number {
  if (isTestPath(path) || isDocumentationPath(path)) return WEIGHT.changedTest;
  if (isAsidePath(path)) return WEIGHT.changedAside;
  return language ? 1 : WEIGHT.changedText;
}

/** A word that both sides of an edit hold is not what the edit is about. */
function againstEachOther(own: Sighting[], other: Sighting[]): Sighting[] {
  const kept = new Set(other.map(({ text }) => text));
  return own.map((each) =>
    kept.has(each.text) ? { ...each, weight: each.weight * WEIGHT.keptWord } : { ...each, isDelta: true },
  );
}

/** The definitions that the change edits, adds or removes, and the types that hold them. */
function changedDefinitions(files: ChangedFile[], versions: Versions, topic: Topic): Sighting[] {
  const sightings = files.flatMap((changed) =>
    changed.symbols.flatMap((change): Sighting[] => {
      const symbol = change.after ?? change.before;
      const file = new TextFile(symbol.file.path, change.after ? versions.head : versions.base);
      const edit = changed.lines.edits.find((each) =>
        change.after
          ? each.newLine + each.added >= symbol.definition.line
          : each.oldLine + each.removed > symbol.definition.line,
      );
      const line = Math.max(1, edit?.newLine ?? 1, change.after ? symbol.definition.line : 1);
      // Code that the change did not touch, and that knows a new, removed or redeclared name, is worth a look.
      const own = !change.after || changed.lines.added.has(symbol.definition.line) ? WEIGHT.newName : 1;
      return symbol.lineage.slice(0, 2).map(({ name, definition }, depth) => ({
        text: name.replace(/^[#$@]|[?!=]$/g, ""),
        role: isFunction(definition) && definition.kind !== "property" ? "call" : "write",
        isMember: true,
        isChanged: true,
        file,
        line: definition.line,
        isRemoved: !change.after,
        from: { path: changed.path, line },
        weight:
          weightOf(changed) *
          topic.ofChanged(name) *
          WEIGHT.changedDefinition *
          (depth === 0 ? own : WEIGHT.outerDefinition),
      }));
    }),
  );
  return sightings.filter(({ text }) => /^[\p{L}\p{N}_$]+$/u.test(text));
}

/** In a language that has no parser here, the function that an edit seems to be in. */
function apparentDefinition({ file, first, weight }: Touch): Sighting[] {
  const holder = file.parsed || file.isDocument ? undefined : file.functionAround(first);
  if (!holder) return [];
  const word = { text: holder.name, role: "call", isMember: true, isChanged: true } as const;
  return [
    {
      ...word,
      file,
      line: holder.line,
      from: { path: file.path, line: first },
      weight: weight * WEIGHT.changedDefinition,
    },
  ];
}

import { groupBy } from "../support/collections.js";
import { folderOf, isTestPath, subjectName } from "../support/paths.js";
import type { DraftFile } from "./draft.js";

interface Group {
  files: DraftFile[];
  weight: number;
}

type Link = [DraftFile, DraftFile];

/** Same-named files beyond this many (index, mod, __init__) say nothing about which one a test is for. */
const MAX_NAMESAKES = 16;

/** Joins related files, closest ties first, while a group weighs at most `capacity`. Keeps the files' order. */
export function groupFiles(files: DraftFile[], weigh: (file: DraftFile) => number, capacity: number): DraftFile[][] {
  const groupOf = new Map<DraftFile, Group>(files.map((file) => [file, { files: [file], weight: weigh(file) }]));
  const join = ([a, b]: Link): boolean => {
    const [first, second] = [groupOf.get(a), groupOf.get(b)];
    if (first === second) return true;
    if (!first || !second || first.weight + second.weight > capacity) return false;
    const [small, large] = first.files.length < second.files.length ? [first, second] : [second, first];
    for (const file of small.files) {
      large.files.push(file);
      groupOf.set(file, large);
    }
    large.weight += small.weight;
    return true;
  };
  /** Fills the lightest group seen so far before starting on another. */
  const joinNeighbours = (neighbours: DraftFile[]): void => {
    const weightOf = (file: DraftFile): number => groupOf.get(file)?.weight ?? 0;
    let open: DraftFile | undefined;
    for (const file of neighbours) {
      if (!open || (!join([open, file]) && weightOf(file) < weightOf(open))) open = file;
    }
  };

  const imports = importLinks(files);
  testLinks(files).forEach(join);
  imports.filter(([a, b]) => folderOf(a.path) === folderOf(b.path)).forEach(join);
  imports.forEach(join);
  groupBy(files, ({ path }) => folderOf(path)).forEach(joinNeighbours);
  joinNeighbours(files);
  return [...groupBy(files, (file) => groupOf.get(file)).values()];
}

function importLinks(files: DraftFile[]): Link[] {
  const byPath = new Map(files.map((file) => [file.path, file]));
  return files.flatMap((file) =>
    file.uses.flatMap((path): Link[] => {
      const used = byPath.get(path);
      return used ? [[file, used]] : [];
    }),
  );
}

/** Each test with the file of the same name that it imports, or else the nearest one. */
function testLinks(files: DraftFile[]): Link[] {
  const sources = files.filter(({ path }) => !isTestPath(path));
  const byName = groupBy(sources, ({ path }) => subjectName(path));
  const byPlace = groupBy(sources, ({ path }) => `${folderOf(path)}/${subjectName(path)}`);
  return files
    .filter(({ path }) => isTestPath(path))
    .flatMap((test): Link[] => {
      const name = subjectName(test.path);
      const named = byName.get(name) ?? [];
      const namesakes = named.length <= MAX_NAMESAKES ? named : (byPlace.get(`${folderOf(test.path)}/${name}`) ?? []);
      const closeness = ({ path }: DraftFile): number =>
        test.uses.includes(path) ? Number.MAX_SAFE_INTEGER : sharedPrefix(path, test.path);
      const [subject] = namesakes.toSorted((a, b) => closeness(b) - closeness(a));
      return subject ? [[test, subject]] : [];
    });
}

function sharedPrefix(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

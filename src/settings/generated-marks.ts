// `linguist-generated` in .gitattributes. It is read here, since git before 2.40 can check attributes only on disk.
import { join } from "node:path";
import ignore, { type Ignore } from "ignore";
import type { Change } from "../change/change.js";
import { readDiskFile } from "../git/disk.js";
import type { Snapshot } from "../git/snapshot.js";
import { getOrCreate, listSome } from "../support/collections.js";
import { folderOf } from "../support/paths.js";
import { decodeText } from "../support/text.js";

/** True for a file that is marked as generated, false for one marked as not, and otherwise undefined. */
export type GeneratedMark = (path: string) => boolean | undefined;

const ATTRIBUTES_FILE = ".gitattributes";
const ATTRIBUTE = "linguist-generated";

interface Rule {
  pattern: Ignore;
  mark: boolean | undefined;
}

export function marksOnDisk(root: string): GeneratedMark {
  return marksFrom((path) => {
    const file = readDiskFile(join(root, path));
    return file && !file.symlink ? decodeText(file.bytes) : undefined;
  });
}

/** A mark hides a file only when it was there before the change too, so that a change cannot hide its own files. */
export async function marksOfChange({ files, base, head }: Pick<Change, "files" | "base" | "head">) {
  const [before, after] = await Promise.all([marksIn(base), marksIn(head)]);
  const isNew = (path: string) => after(path) === true && before(path) !== true;
  const generatedMark: GeneratedMark = (path) => {
    if (head.blobId(path) === undefined && base.blobId(path) !== undefined) return before(path);
    const mark = after(path);
    return mark === true && before(path) !== true ? undefined : mark;
  };
  const spared = files.filter(({ path, status }) => status !== "deleted" && isNew(path)).map(({ path }) => path);
  const warning = `This change edits ${ATTRIBUTES_FILE} to mark ${listSome(spared, 20)} as generated. The new marks were not used.`;
  return { generatedMark, warnings: spared.length > 0 ? [warning] : [] };
}

async function marksIn(snapshot: Snapshot): Promise<GeneratedMark> {
  const paths = snapshot.paths.filter((path) => path.endsWith(ATTRIBUTES_FILE));
  const texts = new Map(await Promise.all(paths.map(async (path) => [path, await snapshot.read(path)] as const)));
  return marksFrom((path) => texts.get(path));
}

/** The last matching line of the nearest file decides. */
function marksFrom(read: (path: string) => string | undefined): GeneratedMark {
  const macros = new Map<string, boolean | undefined>();
  const rulesByFolder = new Map([["", parseRules(read(ATTRIBUTES_FILE), macros, true)]]);
  const rulesIn = (folder: string) =>
    getOrCreate(rulesByFolder, folder, () => parseRules(read(`${folder}/${ATTRIBUTES_FILE}`), macros));
  const ruling = new Map<string, string[]>();
  /** The folders at and above this one that have rules, nearest first. */
  const foldersWithRules = (folder: string): string[] =>
    getOrCreate(ruling, folder, () => [
      ...(rulesIn(folder).length > 0 ? [folder] : []),
      ...(folder ? foldersWithRules(folderOf(folder)) : []),
    ]);
  return (path) => {
    for (const folder of foldersWithRules(folderOf(path))) {
      const inside = folder ? path.slice(folder.length + 1) : path;
      const rule = rulesIn(folder).findLast(({ pattern }) => pattern.ignores(inside));
      if (rule) return rule.mark;
    }
    return undefined;
  };
}

/** `macros` holds the attributes that stand for a mark. Only the file at the root may define one. */
function parseRules(text = "", macros: Map<string, boolean | undefined>, isRoot = false): Rule[] {
  const rules: Rule[] = [];
  for (const line of text.split("\n")) {
    const [, quoted, bare, attributes = ""] = /^\s*(?:"((?:[^"\\]|\\.)+)"|([^\s#!]\S*))\s+(.*)/.exec(line) ?? [];
    const pattern = quoted?.replace(/\\(["\\])/g, "$1") ?? bare;
    const marks = attributes.split(/\s+/).flatMap((word) => (macros.has(word) ? [macros.get(word)] : marksOf(word)));
    if (!pattern || marks.length === 0) continue;
    if (!pattern.startsWith("[attr]")) rules.push({ pattern: matcherOf(pattern), mark: marks.at(-1) });
    else if (isRoot) macros.set(pattern.slice("[attr]".length), marks.at(-1));
  }
  return rules;
}

/** What one attribute says: nothing, or one mark. `!` takes an earlier mark back. */
function marksOf(word: string): (boolean | undefined)[] {
  const [, sign, name, value] = /^([-!]?)([^=]*)(?:=(.*))?$/.exec(word) ?? [];
  if (name !== ATTRIBUTE) return [];
  return [sign === "!" ? undefined : sign !== "-" && value !== "false"];
}

/** As in .gitignore, except that a pattern that matches a folder says nothing of the files in it. */
function matcherOf(pattern: string): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add([pattern, "!*/"]);
}

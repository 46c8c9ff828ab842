import type { Change, FileChange } from "../change/change.js";
import type { Language } from "../languages/language.js";
import { languageOf } from "../languages/registry.js";
import type { SkipReason } from "../pack/schema.js";
import type { SourceFile } from "../resolve/sources/source-file.js";
import type { Sources } from "../resolve/sources/sources.js";
import type { LoadedSettings } from "../settings/load.js";
import { isReformatted } from "../store/parser-process.js";
import { isLockFile } from "../support/paths.js";
import { ChangedLines } from "./changed-lines.js";
import { changedSymbols, type SymbolChange } from "./changed-symbols.js";
import { pastLimit } from "./expansion-limit.js";
import { skipReason } from "./skip.js";

export interface ChangedFile extends FileChange {
  language?: Language;
  skipped?: SkipReason;
  /** It keeps its hunks, but the change is too large for it to get context. */
  unexpanded?: true;
  lines: ChangedLines;
  /** The facts of each version, where it exists, is reviewed and could be parsed. */
  before?: SourceFile;
  after?: SourceFile;
  symbols: SymbolChange[];
}

export interface Versions {
  base: Sources;
  head: Sources;
}

const BATCH_FILES = 500;

type SkipRules = Pick<LoadedSettings, "isIgnored" | "generatedMark">;

/** Decides which files to expand, parses both their versions, and finds the definitions that changed. */
export async function readChangedFiles(change: Change, versions: Versions, rules: SkipRules): Promise<ChangedFile[]> {
  const { base, head } = versions;
  const files = await describeFiles(change.files, versions, rules);
  const parsed = files.filter((file) => isCode(file) && !file.unexpanded);
  const hasBefore = ({ status }: ChangedFile) => status !== "added";
  const hasAfter = ({ status }: ChangedFile) => status !== "deleted";
  const [befores, afters] = await Promise.all([
    base.askEach(parsed, (file) => (hasBefore(file) ? base.file(basePath(file)) : undefined)),
    head.askEach(parsed, (file) => (hasAfter(file) ? head.file(file.path) : undefined)),
  ]);
  parsed.forEach((file, index) => {
    const [before, after] = [befores[index], afters[index]];
    if (hasAfter(file) && !after) {
      if (head.crashedPaths.includes(file.path)) return;
      Object.assign(file, { skipped: "too-large", hunks: [], lines: new ChangedLines([]) });
      return;
    }
    Object.assign(file, { before, after });
    const symbols = changedSymbols(
      before && { file: before, lines: base.lines(before.path), changed: file.lines.removed },
      after && { file: after, lines: head.lines(after.path), changed: file.lines.added },
    );
    // The original of a copy keeps all that the copy drops.
    file.symbols = file.status === "copied" ? symbols.filter((symbol) => symbol.after) : symbols;
  });
  return files;
}

/** Reads a batch at a time, so that a vast change never holds the texts of all the files that it cannot expand. */
async function describeFiles(changes: FileChange[], versions: Versions, rules: SkipRules): Promise<ChangedFile[]> {
  const { base, head } = versions;
  const sizeOf = (file: ChangedFile) => (base.text(basePath(file))?.length ?? 0) + (head.text(file.path)?.length ?? 0);
  const files: ChangedFile[] = [];
  const sizes = new Map<ChangedFile, number>();
  for (let first = 0; first < changes.length; first += BATCH_FILES) {
    const batch = changes.slice(first, first + BATCH_FILES);
    await preloadTexts(batch, versions);
    for (const change of batch) {
      const skipped = await reasonToSkip(change, versions, rules);
      const hunks = skipped ? [] : change.hunks;
      const language = (change.status === "deleted" ? base : head).languageOf(change.path);
      const file = { ...change, hunks, language, skipped, lines: new ChangedLines(hunks), symbols: [] };
      files.push(file);
      if (isCode(file)) sizes.set(file, sizeOf(file));
    }
    for (const file of pastLimit([...sizes.keys()], (each) => sizes.get(each) ?? 0)) {
      file.unexpanded = true;
      base.dropText(basePath(file));
      head.dropText(file.path);
    }
  }
  // A copy shares its old version with another file, which may have been dropped.
  await preloadTexts(
    files.filter(({ unexpanded }) => !unexpanded),
    versions,
  );
  return files;
}

async function preloadTexts(files: FileChange[], { base, head }: Versions): Promise<void> {
  const readable = files.filter((file) => !file.opaque);
  await Promise.all([
    base.ask(() => base.preload(readable.map(basePath))),
    head.ask(() => head.preload(readable.map(({ path }) => path))),
  ]);
}

function isCode({ language, skipped, unplaced }: ChangedFile): boolean {
  return language !== undefined && !skipped && !unplaced;
}

export function basePath(file: FileChange): string {
  return file.oldPath ?? file.path;
}

async function reasonToSkip(
  file: FileChange,
  { base, head }: Versions,
  { isIgnored, generatedMark }: SkipRules,
): Promise<SkipReason | undefined> {
  const before = file.opaque || file.status === "added" ? undefined : base.text(basePath(file));
  const after = file.opaque ? undefined : head.text(file.path);
  const shown = file.unplaced
    ? file.hunks.map(({ text }) => text.replace(/^@@.*\n|^./gm, "")).join("\n")
    : (after ?? before);
  const oldReason = skipReason(basePath(file), before, isIgnored, generatedMark(basePath(file)));
  const newReason = skipReason(file.path, shown, isIgnored, generatedMark(file.path));
  // A change cannot hide a hand-written file by marking it as generated.
  const isNewlyMarked = newReason === "generated" && before && oldReason === undefined && !isLockFile(file.path);
  // The hunks show the old lines too, so a secret stays one under a new name.
  const reason = oldReason === "secret" ? oldReason : ((isNewlyMarked ? undefined : newReason) ?? file.opaque);
  if (reason || file.unplaced || before === undefined || after === undefined) return reason;
  if (before === after) {
    const isRecoded = file.status === "modified" && base.snapshot.blobId(file.path) !== head.snapshot.blobId(file.path);
    return isRecoded ? "formatting-only" : undefined;
  }
  const language = languageOf(file.path);
  const isSameLanguage = language && language === languageOf(basePath(file));
  return isSameLanguage && (await isReformatted(language, before, after)) ? "formatting-only" : undefined;
}

import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Change } from "../change/change.js";
import type { Snapshot } from "../git/snapshot.js";
import { InputError } from "../support/errors.js";
import { decodeText, isBinary } from "../support/text.js";
import { editWarnings } from "./edit-warnings.js";
import { type GeneratedMark, marksOfChange, marksOnDisk } from "./generated-marks.js";
import { type IsIgnored, parseIgnoreRules, parseOverrides, parseSettings } from "./parse.js";
import { DEFAULT_SETTINGS, IGNORE_FILE, SETTINGS_FILE, type Settings, type SettingsInput } from "./settings.js";

export interface SettingsRequest {
  repository: { root: string; snapshotAt(revision: string): Promise<Snapshot> };
  /** Flags or library options. Those left undefined come from the settings file, then the defaults. */
  overrides?: SettingsInput;
  /** These replace the built-in defaults. */
  defaults?: SettingsInput;
  /** Reads both files from this revision, and neither from the working tree. */
  configFrom?: string;
  /** The change under review, to warn when it edits either file. */
  change?: Pick<Change, "files" | "filteredOut" | "base" | "head">;
}

export interface LoadedSettings {
  settings: Settings;
  isIgnored: IsIgnored;
  /** What `isIgnored` was made from. */
  ignoreText?: string;
  generatedMark: GeneratedMark;
  /** The revision that `configFrom` names. */
  trusted?: Snapshot;
  warnings: string[];
}

const MAX_FILE_BYTES = 1 << 20;

export async function loadSettings(request: SettingsRequest): Promise<LoadedSettings> {
  const { repository, overrides = {}, defaults = {}, configFrom, change } = request;
  const warnings: string[] = [];
  const trusted = configFrom === undefined ? undefined : await repository.snapshotAt(configFrom);
  const origin = (name: string): string => (trusted ? `${name} in ${configFrom}` : name);
  const read = async (name: string): Promise<string | undefined> => {
    if (!trusted) return readWorkingFile(repository.root, name, warnings);
    const text = await trusted.read(name);
    if (text === undefined && trusted.blobId(name) !== undefined) throw notText(origin(name));
    return text;
  };
  const [settingsText, ignoreText] = await Promise.all([read(SETTINGS_FILE), read(IGNORE_FILE)]);
  const given = await parseOverrides(overrides);
  const settings = {
    ...DEFAULT_SETTINGS,
    ...(await parseOverrides(defaults)),
    ...(await parseSettings(settingsText, origin(SETTINGS_FILE))),
    ...given,
  };
  const isIgnored = await parseIgnoreRules(ignoreText);
  if (change) warnings.push(...(await editWarnings(change, { settings, isIgnored })));
  const marks = change ? await marksOfChange(change) : { generatedMark: marksOnDisk(repository.root), warnings: [] };
  return { settings, isIgnored, ignoreText, trusted, ...marks, warnings: [...warnings, ...marks.warnings] };
}

/** The ignore file of a checkout whose settings do not count. */
export function loadIgnoreRules(root: string, warnings: string[]): Promise<IsIgnored> {
  return parseIgnoreRules(readWorkingFile(root, IGNORE_FILE, warnings));
}

function readWorkingFile(root: string, name: string, warnings: string[]): string | undefined {
  const file = join(root, name);
  const stats = lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile()) {
    warnings.push(`${name} is ${stats.isSymbolicLink() ? "a symbolic link" : "not a file"}, so it was not read.`);
    return undefined;
  }
  let bytes: Buffer | undefined;
  try {
    if (stats.size <= MAX_FILE_BYTES) bytes = readFileSync(file);
  } catch (error) {
    throw new InputError(`Cannot read ${name} (${(error as NodeJS.ErrnoException).code}). Check its permissions.`);
  }
  if (!bytes || isBinary(bytes)) throw notText(name);
  return decodeText(bytes);
}

function notText(origin: string): InputError {
  return new InputError(`${origin} is not a text file of at most 1 MB. Fix it or remove it.`);
}

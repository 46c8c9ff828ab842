import { TYPICAL_TOKEN_LENGTH } from "../pack/entries.js";
import { CONTEXT_SHARE } from "../pack/select.js";
import type { Settings } from "../settings/settings.js";
import { isTestPath } from "../support/paths.js";
import type { ChangedFile } from "./changed-files.js";

/** How much a pack can hold beside its hunks. Work that no signal needs is done in proportion. */
export interface Room {
  tokens: number;
  /** The hunks take most of the pack, so what is worth less than any excerpt has no chance. */
  isCrowded: boolean;
}

/** A file's listing and one short hunk. */
const LEAST_FILE_TOKENS = 40;

/** Smaller budgets all gather the same, so that the minimum which an error names is right for the next run. */
const LEAST_BUDGET = 2000;

export function budgetToGatherFor({ budget }: Settings): number {
  return Math.max(budget, LEAST_BUDGET);
}

export const ANY_ROOM: Room = { tokens: Number.POSITIVE_INFINITY, isCrowded: false };

/** A review that may be split, and so is not for `onePack`, has room for anything. */
export function roomBeside(files: ChangedFile[], settings: Settings, onePack?: boolean): Room {
  if (!onePack) return ANY_ROOM;
  const budget = budgetToGatherFor(settings);
  const hunks = settings.includeDiff ? files.flatMap((file) => file.hunks) : [];
  const left = budget - hunks.reduce((sum, { text }) => sum + text.length, 0) / TYPICAL_TOKEN_LENGTH;
  const least = budget * CONTEXT_SHARE;
  return { tokens: Math.max(left, least), isCrowded: left <= least };
}

/** Where not all hunks fit, the short ones are shown. */
export function hunkLengthOf(file: ChangedFile | undefined): number {
  return file?.hunks[0]?.text.length ?? 0;
}

/** The files whose hunks have a chance to be shown, in their own order. Only those of a vast change can lack one. */
export function filesInSight(files: ChangedFile[], settings: Settings, { isCrowded }: Room): ChangedFile[] {
  if (!isCrowded) return files;
  const isTest = ({ path }: ChangedFile) => Number(isTestPath(path));
  const code = files.filter(({ before, after }) => before ?? after);
  code.sort((a, b) => isTest(a) - isTest(b) || hunkLengthOf(a) - hunkLengthOf(b));
  const surplus = new Set(code.slice(budgetToGatherFor(settings) / LEAST_FILE_TOKENS));
  return files.filter((file) => !surplus.has(file));
}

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
  /** The changed files whose hunks have no chance to be shown. Context explains hunks, so they get none. */
  outOfSight: ReadonlySet<ChangedFile>;
}

/** What a file's listing takes, beside its hunks. */
const LISTING_TOKENS = 25;
/** A change of no more files gets context for all of them. */
const FEW_FILES = 40;
/** Smaller budgets all gather the same, so that the minimum which an error names is right for the next run. */
const LEAST_BUDGET = 2000;

export function budgetToGatherFor({ budget }: Settings): number {
  return Math.max(budget, LEAST_BUDGET);
}

export const ANY_ROOM: Room = { tokens: Number.POSITIVE_INFINITY, isCrowded: false, outOfSight: new Set() };

/** A review that may be split, and so is not for `onePack`, has room for anything. */
export function roomBeside(files: ChangedFile[], settings: Settings, onePack?: boolean): Room {
  if (!onePack) return ANY_ROOM;
  const budget = budgetToGatherFor(settings);
  const hunks = settings.includeDiff ? files.flatMap((file) => file.hunks) : [];
  const left = budget - hunks.reduce((sum, { text }) => sum + text.length, 0) / TYPICAL_TOKEN_LENGTH;
  const least = budget * CONTEXT_SHARE;
  const isCrowded = left <= least;
  return { tokens: Math.max(left, least), isCrowded, outOfSight: new Set(isCrowded ? pastBudget(files, budget) : []) };
}

export function filesInSight(files: ChangedFile[], { outOfSight }: Room): ChangedFile[] {
  return files.filter((file) => !outOfSight.has(file));
}

/** Where not all hunks fit, those of source are shown before those of tests, and short ones before long. */
export function likeliestShownFirst(a: ChangedFile, b: ChangedFile): number {
  return Number(isTestPath(a.path)) - Number(isTestPath(b.path)) || firstHunkLength(a) - firstHunkLength(b);
}

function pastBudget(files: ChangedFile[], budget: number): ChangedFile[] {
  let tokens = 0;
  return files
    .filter(({ before, after }) => before ?? after)
    .sort(likeliestShownFirst)
    .filter((file, rank) => {
      tokens += LISTING_TOKENS + firstHunkLength(file) / TYPICAL_TOKEN_LENGTH;
      return rank >= FEW_FILES && tokens > budget;
    });
}

function firstHunkLength({ hunks }: ChangedFile): number {
  return hunks[0]?.text.length ?? 0;
}

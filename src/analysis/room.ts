import { TYPICAL_TOKEN_LENGTH } from "../pack/entries.js";
import { CONTEXT_SHARE } from "../pack/select.js";
import type { Settings } from "../settings/settings.js";
import type { ChangedFile } from "./changed-files.js";

/** How much a pack can hold beside its hunks. Work that no signal needs is done in proportion. */
export interface Room {
  tokens: number;
  /** The hunks take most of the pack, so what is worth less than any excerpt has no chance. */
  isCrowded: boolean;
}

export const ANY_ROOM: Room = { tokens: Number.POSITIVE_INFINITY, isCrowded: false };

/** A review that may be split, and so is not for `onePack`, has room for anything. */
export function roomBeside(files: ChangedFile[], { budget, includeDiff }: Settings, onePack?: boolean): Room {
  if (!onePack) return ANY_ROOM;
  const hunks = includeDiff ? files.flatMap((file) => file.hunks) : [];
  const left = budget - hunks.reduce((sum, { text }) => sum + text.length, 0) / TYPICAL_TOKEN_LENGTH;
  const least = budget * CONTEXT_SHARE;
  return { tokens: Math.max(left, least), isCrowded: left <= least };
}

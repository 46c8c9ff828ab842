import { readFileSync } from "node:fs";
import { packageFile } from "../support/package-files.js";

export const NO_RANK = -1;
const HEADER_BYTES = 12;

/** The o200k_base vocabulary as a ready-made hash table, written by scripts/build-token-table.mjs. */
export class TokenTable {
  /** Open addressing. Each holds a rank plus one, or 0 when empty. */
  private readonly slots: Uint32Array;
  /** Where each rank's bytes start in `spellings`. */
  private readonly offsets: Uint32Array;
  private readonly classes: Uint32Array;
  private readonly spellings: Uint8Array;

  constructor() {
    const file = readFileSync(packageFile("dist", "o200k_base.bin"));
    const slots = file.readUInt32LE(0);
    const offsets = file.readUInt32LE(4);
    const count = slots + offsets + file.readUInt32LE(8);
    const words = new Uint32Array(file.buffer, file.byteOffset + HEADER_BYTES, count);
    this.slots = words.subarray(0, slots);
    this.offsets = words.subarray(slots, slots + offsets);
    this.classes = words.subarray(slots + offsets);
    this.spellings = file.subarray(HEADER_BYTES + count * 4);
  }

  /** The rank of the token spelled by these bytes, or NO_RANK. */
  rank(bytes: Uint8Array, start: number, end: number): number {
    const { slots, offsets, spellings } = this;
    const mask = slots.length - 1;
    let hash = 0x811c9dc5;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (bytes[at] ?? 0), 0x01000193);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] ?? 0;
      if (entry === 0) return NO_RANK;
      const shift = (offsets[entry - 1] ?? 0) - start;
      if (offsets[entry] !== end + shift) continue;
      let at = start;
      while (at < end && bytes[at] === spellings[at + shift]) at++;
      if (at === end) return entry - 1;
    }
  }

  /** One Latin-1 character that splits as this non-ASCII code point does, whatever Unicode version Node has. */
  standIn(codePoint: number): string {
    let low = 0;
    let high = this.classes.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >>> 1;
      if ((this.classes[middle] ?? 0) >>> 8 <= codePoint) low = middle;
      else high = middle - 1;
    }
    return String.fromCharCode((this.classes[low] ?? 0) & 0xff);
  }
}

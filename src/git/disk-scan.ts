import { decodeText, isBinary, isUtf16 } from "../support/text.js";
import { MAX_FILE_BYTES } from "./content.js";
import { readInto } from "./disk.js";
import { Scanner } from "./scanner.js";

/** A search of files on disk, which several threads can work through together. */
export interface ScanJob {
  directory: string;
  paths: string[];
  terms: string[];
  /** In shared memory: the position of the first path that no thread has taken. */
  next: Int32Array;
}

/** One thread's part of the answer, by position in `paths`. */
export interface ScanShare {
  taken: number;
  holders: Map<string, number[]>;
  unreadable: number[];
}

const BATCH = 32;

export function createScanJob(directory: string, paths: string[], terms: string[]): ScanJob {
  return { directory, paths, terms, next: new Int32Array(new SharedArrayBuffer(4)) };
}

/** Takes batches of files until none is left. */
export function scanShare({ directory, paths, terms, next }: ScanJob, scanner = new Scanner(terms)): ScanShare {
  const share: ScanShare = { taken: 0, holders: new Map(terms.map((term) => [term, []])), unreadable: [] };
  const { buffer } = scanner;
  for (let first = Atomics.add(next, 0, BATCH); first < paths.length; first = Atomics.add(next, 0, BATCH)) {
    for (let position = first; position < Math.min(first + BATCH, paths.length); position++) {
      share.taken++;
      let length = readInto(buffer, `${directory}/${paths[position]}`);
      if (length === undefined) share.unreadable.push(position);
      if (length === undefined || length > MAX_FILE_BYTES) continue;
      const bytes = buffer.subarray(0, length);
      if (isUtf16(bytes)) length = buffer.write(decodeText(bytes));
      else if (isBinary(bytes)) continue;
      for (const term of scanner.scan(length)) share.holders.get(term)?.push(position);
    }
  }
  return share;
}

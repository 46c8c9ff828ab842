import { closeSync, constants, fstatSync, lstatSync, openSync, readFileSync, readlinkSync, readSync } from "node:fs";
import { MAX_FILE_BYTES, SAMPLE_BYTES, sizeLimit } from "./content.js";

export interface DiskFile {
  size: number;
  executable: boolean;
  symlink: boolean;
  /** The content, a sample of it when past the size limit, or a symlink's target. */
  bytes: Buffer;
}

/** Never follows a symlink and never opens a pipe or device. Undefined when there is no readable file. */
export function readDiskFile(file: string): DiskFile | undefined {
  let descriptor: number | undefined;
  try {
    const stats = lstatSync(file);
    if (stats.isSymbolicLink()) {
      const bytes = readlinkSync(file, "buffer");
      return { size: bytes.length, executable: false, symlink: true, bytes };
    }
    if (!stats.isFile()) return undefined;
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NOFOLLOW);
    const { size } = fstatSync(descriptor);
    const bytes = size > sizeLimit(file) ? readSample(descriptor) : readFileSync(descriptor);
    return { size: Math.max(size, bytes.length), executable: (stats.mode & 0o100) !== 0, symlink: false, bytes };
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readSample(descriptor: number): Buffer {
  const sample = Buffer.alloc(SAMPLE_BYTES);
  return sample.subarray(0, readSync(descriptor, sample));
}

/** A file's times come from a clock that lags by up to a tick. */
const TICK_MS = 20;

/** Reads as much of a file as `buffer` holds and gives the length. Undefined if it may have changed since `checkedAt`. */
export function readInto(buffer: Buffer, file: string, checkedAt?: number): number | undefined {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    const length = readSync(descriptor, buffer, 0, buffer.length, 0);
    return checkedAt === undefined || fstatSync(descriptor).ctimeMs < checkedAt - TICK_MS ? length : undefined;
  } catch {
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

let glanced: Buffer | undefined;

/** A file's bytes up to the size limit, good only until the next call. It is for a caller that can verify them. */
export function glanceAt(file: string): Buffer | undefined {
  glanced ??= Buffer.allocUnsafe(MAX_FILE_BYTES);
  const length = readInto(glanced, file);
  return length === undefined ? undefined : glanced.subarray(0, length);
}

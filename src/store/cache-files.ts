import { createHash, randomBytes } from "node:crypto";
import { closeSync, lstatSync, openSync, readdirSync, readSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

// The cache folder may be shared with the user's own files, so ours are known by their exact names.
export const DATABASE_NAME = "ctx-cache.db";
export const MODEL_CHOICE_NAME = "ctx-model.json";
export const MODELS_FOLDER_NAME = "ctx-models";
const DATABASE = /^ctx-cache\.db(?:-journal|-wal|-shm)?$/;
const SEALED = /^ctx-([0-9a-f]{40})\.(?:hnsw|fts)$/;
const TEMPORARY = /^ctx-(\d+)-[0-9a-f]{8}\.tmp$/;
const SEALED_GRACE_MS = 60_000;
const TEMPORARY_LIFETIME_MS = 86_400_000;

export function temporaryPath(directory: string): string {
  return join(directory, `ctx-${process.pid}-${randomBytes(4).toString("hex")}.tmp`);
}

/** Renames a finished file to its checksum, and gives that name. It is never written again. */
export function seal(directory: string, temporary: string, extension: "hnsw" | "fts"): string {
  const name = `ctx-${checksumOf(temporary)}.${extension}`;
  renameSync(temporary, join(directory, name));
  return name;
}

/** Whether a sealed file is there and holds what its name says. */
export function isIntact(directory: string, name: string): boolean {
  try {
    return checksumOf(join(directory, name)) === SEALED.exec(name)?.[1];
  } catch {
    return false;
  }
}

type Names = readonly (string | undefined)[];

/**
 * Deletes what killed processes left behind, and the sealed files that are not `wanted`. Unless it is known to be
 * `superseded`, a new one is spared: another run may be about to put it in force.
 */
export function removeLeftovers(directory: string, wanted: Names, superseded: Names = []): void {
  for (const name of namesIn(directory)) {
    try {
      if (!wanted.includes(name) && (superseded.includes(name) || isAbandoned(directory, name)))
        remove(directory, name);
    } catch {
      // In use or gone already; the next run will try again.
    }
  }
}

/** Deletes everything that can be recomputed. The chosen model and its download stay. */
export function removeDerivedFiles(directory: string): void {
  for (const name of derivedFiles(directory)) remove(directory, name);
}

export function derivedBytes(directory: string): number {
  const sizes = derivedFiles(directory).map(
    (name) => lstatSync(join(directory, name), { throwIfNoEntry: false })?.size,
  );
  return sizes.reduce((sum: number, size = 0) => sum + size, 0);
}

function derivedFiles(directory: string): string[] {
  return namesIn(directory).filter((name) => DATABASE.test(name) || SEALED.test(name) || TEMPORARY.test(name));
}

function isAbandoned(directory: string, name: string): boolean {
  const age = () => Date.now() - lstatSync(join(directory, name)).mtimeMs;
  const owner = TEMPORARY.exec(name)?.[1];
  if (owner === undefined) return SEALED.test(name) && age() > SEALED_GRACE_MS;
  return !isRunning(Number(owner)) || age() > TEMPORARY_LIFETIME_MS;
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function remove(directory: string, name: string): void {
  rmSync(join(directory, name), { recursive: true, force: true });
}

function namesIn(directory: string): string[] {
  try {
    return readdirSync(directory);
  } catch {
    return [];
  }
}

function checksumOf(path: string): string {
  const hash = createHash("sha1");
  const block = Buffer.allocUnsafe(1 << 20);
  const descriptor = openSync(path, "r");
  try {
    for (let size = readSync(descriptor, block); size > 0; size = readSync(descriptor, block)) {
      hash.update(block.subarray(0, size));
    }
  } finally {
    closeSync(descriptor);
  }
  return hash.digest("hex");
}

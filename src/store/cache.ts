// Keeps what was derived from each blob, so that no file is parsed twice. `facts-loader.ts` fills it, on several threads.
import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import { DATABASE_NAME } from "./cache-files.js";
import { DatabaseFile, type Schema } from "./database-file.js";
import { type Sqlite, StorageError } from "./sqlite.js";

/** `used` is the day of the last use, or PINNED. */
const SCHEMA: Schema = {
  version: 2,
  create: `CREATE TABLE IF NOT EXISTS store.entries (key TEXT PRIMARY KEY, used INTEGER NOT NULL, value BLOB NOT NULL);
    CREATE INDEX IF NOT EXISTS store.entries_by_use ON entries (used)`,
};
/** It takes two bytes as a day does, so SQLite changes one to the other without rewriting the value. */
const PINNED = 32_767;
const FIRST_DAY = Date.UTC(2020, 0);
const CHECKSUM_BYTES = 8;
const BATCH_BYTES = 1 << 20;
const DAY_MS = 86_400_000;
const MAX_IDLE_DAYS = 30;
const MAX_UNPINNED_BYTES = 256 << 20;
const AMONG_KEYS = "key IN (SELECT value FROM json_each(?))";
const WANTED_ENTRIES = "json_each(?) AS wanted CROSS JOIN entries ON entries.key = wanted.value";

export interface CacheOptions {
  directory: string;
  /** The ceiling on entries that the index does not need. */
  maxBytes?: number;
}

/** Checksummed values by key. It never throws: what cannot be read is missing, and what cannot be written is dropped. */
export class Cache {
  readonly directory: string | undefined;
  private file: DatabaseFile | undefined;
  private readonly maxBytes: number;
  private readonly pending = new Map<string, Buffer>();
  private readonly touched = new Set<string>();
  private pendingBytes = 0;

  private constructor(options: CacheOptions | undefined) {
    this.directory = options && resolve(options.directory);
    this.file = this.directory ? new DatabaseFile(join(this.directory, DATABASE_NAME), SCHEMA) : undefined;
    this.maxBytes = options?.maxBytes ?? MAX_UNPINNED_BYTES;
  }

  /** Without options, a cache that keeps nothing. The disk is first touched by the first use. */
  static open(options?: CacheOptions): Cache {
    return new Cache(options);
  }

  /** Why something could not be read or written. */
  get problem(): string | undefined {
    return this.file?.problem;
  }

  get(keys: readonly string[]): (Buffer | undefined)[] {
    const values = keys.map((key) => this.pending.get(key));
    if (keys.length === 0) return values;
    const rows = this.file?.attempt((database) =>
      database.rows<[number, number, Uint8Array | ArrayBuffer | null]>(
        `SELECT wanted.key, CAST(used AS INTEGER), CAST(entries.value AS BLOB) FROM ${WANTED_ENTRIES}`,
        [JSON.stringify(keys)],
      ),
    );
    const now = today();
    for (const [position, used, stored] of rows ?? []) {
      const key = keys[position] as string;
      values[position] ??= stored ? unseal(key, viewOf(stored)) : undefined;
      if (used < now) this.touched.add(key);
    }
    return values;
  }

  /** Written with the next batch. */
  put(key: string, value: Uint8Array): void {
    if (!this.file) return;
    this.pending.set(key, Buffer.from(value.buffer, value.byteOffset, value.byteLength));
    this.pendingBytes += value.byteLength;
    if (this.pendingBytes >= BATCH_BYTES) this.flush();
  }

  /** False when the batch was dropped. */
  flush(): boolean {
    if (this.pending.size + this.touched.size === 0) return this.file !== undefined;
    const rows = [...this.pending].map(([key, value]) => [key, today(), Buffer.concat([checksum(key, value), value])]);
    const touched = JSON.stringify([...this.touched]);
    this.pending.clear();
    this.touched.clear();
    this.pendingBytes = 0;
    return this.write((database) => {
      database.runEach(
        `INSERT OR REPLACE INTO entries
         VALUES (?1, coalesce((SELECT used FROM entries WHERE key = ?1 AND used = ${PINNED}), ?2), ?3)`,
        rows,
      );
      // A damaged key index can lose rows with no error, and would go on losing them.
      const found = database.number(`SELECT count(used) FROM ${WANTED_ENTRIES}`, [
        JSON.stringify(rows.map(([key]) => key)),
      ]);
      if (found !== rows.length) throw new Error("the cache is damaged");
      database.runEach(`UPDATE entries SET used = max(used, ?) WHERE ${AMONG_KEYS}`, [[today(), touched]]);
      this.evict(database);
    });
  }

  /** Exempts these entries, and no others, from eviction. */
  pin(keys: readonly string[]): void {
    const list = JSON.stringify(keys);
    this.flush();
    this.write((database) => {
      database.runEach(`UPDATE entries SET used = ? WHERE used >= ${PINNED} AND NOT ${AMONG_KEYS}`, [[today(), list]]);
      database.runEach(`UPDATE entries SET used = ${PINNED} WHERE used < ${PINNED} AND ${AMONG_KEYS}`, [[list]]);
    });
  }

  /** Deletes every entry but these and the pinned. */
  keepOnly(keys: readonly string[]): void {
    this.flush();
    this.write((database) => {
      database.runEach(`DELETE FROM entries WHERE used < ${PINNED} AND NOT ${AMONG_KEYS}`, [[JSON.stringify(keys)]]);
      releaseFreePages(database);
    });
  }

  /** Tries a write that changes nothing. */
  isWritable(): boolean {
    return this.write((database) => database.exec(`PRAGMA store.user_version = ${SCHEMA.version}`));
  }

  requireWritable(): void {
    if (!this.isWritable()) throw new StorageError(this.problem);
  }

  /** A later use opens it again. */
  close(): void {
    this.flush();
    this.file?.close();
  }

  /** From now on it keeps nothing, so that work which outlives its call cannot open the file again. */
  closeForGood(): void {
    this.close();
    this.file = undefined;
  }

  private write(work: (database: Sqlite) => void): boolean {
    const done = this.file?.attempt((database) => {
      database.transaction(() => work(database));
      return true;
    });
    return done ?? false;
  }

  private evict(database: Sqlite): void {
    database.runEach("DELETE FROM entries WHERE used < ?", [[today() - MAX_IDLE_DAYS]]);
    if (database.number("PRAGMA store.page_count") * database.number("PRAGMA store.page_size") > this.maxBytes) {
      database.runEach(
        `DELETE FROM entries WHERE rowid IN (SELECT id FROM (
           SELECT rowid AS id, sum(length(value)) OVER (ORDER BY used DESC, rowid DESC) AS total
           FROM entries WHERE used < ${PINNED}) WHERE total > ?)`,
        [[this.maxBytes * 0.75]],
      );
    }
    releaseFreePages(database);
  }
}

function releaseFreePages(database: Sqlite): void {
  if (database.number("PRAGMA store.freelist_count") > 0) database.exec("PRAGMA store.incremental_vacuum");
}

function today(): number {
  return Math.floor((Date.now() - FIRST_DAY) / DAY_MS);
}

/** It covers the key too, since a damaged table can hand back another key's value. */
function checksum(key: string, value: Buffer): Buffer {
  return createHash("sha1").update(key).update(value).digest().subarray(0, CHECKSUM_BYTES);
}

function viewOf(bytes: Uint8Array | ArrayBuffer): Buffer {
  return ArrayBuffer.isView(bytes) ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length) : Buffer.from(bytes);
}

function unseal(key: string, stored: Buffer): Buffer | undefined {
  const value = stored.subarray(CHECKSUM_BYTES);
  return checksum(key, value).equals(stored.subarray(0, CHECKSUM_BYTES)) ? value : undefined;
}

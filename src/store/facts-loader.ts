import { setFlagsFromString } from "node:v8";
import { getOrCreate } from "../support/collections.js";
import { forEachLimited } from "../support/concurrency.js";
import { ownsProcess } from "../support/process-owner.js";
import type { Cache } from "./cache.js";
import { copyOfFacts, decodeFacts, type StoredFacts } from "./facts-codec.js";
import { type Blob, blobName, entryKey } from "./keys.js";
import type { Derivation, Parsed } from "./parse-job.js";
import type { ParserPool } from "./parser-pool.js";
import { stopParserProcess } from "./parser-process.js";

/** Bounds the memory that texts waiting for the parser take. */
const FILES_IN_FLIGHT = 256;
const CACHE_BATCH = 64;
/** Left alone, V8 lets garbage grow to three times the facts that are in use. From so many files on, it gets this share. */
const GARBAGE_LIMITS = [
  { files: 150, percent: 30 },
  { files: 3000, percent: 12 },
  { files: 6000, percent: 5 },
];

export interface SourceFile extends Blob {
  read(): Promise<string | undefined>;
}

/** Gives the facts of files, from the cache or else from the parser. */
export class FactsLoader {
  parsed = 0;
  cacheHits = 0;
  /** The files that have been asked for and loaded. */
  readonly progress = { done: 0, total: 0 };
  /** Set by a caller that will ask for this many files, a few at a time. */
  expectedFiles = 0;
  /** The blobs that crashed a fresh parser. */
  readonly crashedBlobs = new Set<string>();
  private pool: ParserPool | undefined;
  private isClosed = false;
  /** The keys of the files that have come from the cache, or gone to it. */
  private readonly stored = new Set<string>();
  /** Both versions of a repository, and the search for similar code, ask for the same blobs. */
  private readonly decoded = new Map<string, WeakRef<StoredFacts>>();
  /** Encoded facts that are on their way, or that no cache would give back. So a file asked for twice is parsed once. */
  private readonly known = new Map<string, Promise<Uint8Array | undefined>>();

  constructor(
    private readonly cache: Cache,
    private readonly onProgress?: () => void,
  ) {}

  /** Undefined for a file that is unreadable, nests too deeply or crashes the parser. */
  async load(files: readonly SourceFile[]): Promise<(StoredFacts | undefined)[]> {
    this.requireOpen();
    const earlier = this.progress.total;
    this.progress.total += files.length;
    const limit = GARBAGE_LIMITS.findLast((each) => earlier < each.files && each.files <= this.progress.total);
    if (limit && ownsProcess()) setFlagsFromString(`--heap-growing-percent=${limit.percent}`);
    const facts = files.map((file) => {
      const inUse = this.decoded.get(factsKey(file))?.deref();
      return inUse && copyOfFacts(inUse);
    });
    const missing = files.flatMap((file, position) => (facts[position] ? [] : { file, position, key: factsKey(file) }));
    this.progress.done += files.length - missing.length;
    // Files are visited in order, so the cache is asked for a batch as it is reached.
    let batch: (Uint8Array | undefined)[] = [];
    await forEachFile(missing, async ({ file, position, key }, turn) => {
      if (turn % CACHE_BATCH === 0)
        batch = this.cache.get(missing.slice(turn, turn + CACHE_BATCH).map(({ key }) => key));
      const cached = batch[turn % CACHE_BATCH];
      if (cached && !this.stored.has(key)) this.cacheHits++;
      if (cached) this.stored.add(key);
      const bytes = cached ?? (await this.parseOnce(file, key));
      const decoded = bytes && decodeFacts(bytes);
      if (decoded) this.decoded.set(key, new WeakRef(decoded));
      facts[position] = decoded;
      this.progress.done++;
      this.onProgress?.();
    });
    return facts;
  }

  /** Runs a derivation where the file is parsed; here, if its facts are known already. */
  async derive(blob: Blob, text: string, derivation: Derivation): Promise<Uint8Array[]> {
    const key = factsKey(blob);
    const known = (await this.known.get(key)) ?? this.cache.get([key])[0];
    if (known) return derivation.run(decodeFacts(known), text);
    const parsed = await this.extract({ ...blob, read: async () => text }, derivation);
    if (parsed) this.known.set(key, Promise.resolve(parsed.facts));
    return parsed?.derived ?? derivation.run(undefined, text);
  }

  /** Stops the workers and writes what is pending. Files still waiting, and any asked for later, fail. */
  async close(): Promise<void> {
    this.isClosed = true;
    this.known.clear();
    this.cache.flush();
    await Promise.all([this.pool?.close(), stopParserProcess()]);
  }

  private async parseOnce(file: SourceFile, key: string): Promise<Uint8Array | undefined> {
    const bytes = await getOrCreate(this.known, key, async () => {
      const [stored] = this.stored.has(key) ? this.cache.get([key]) : [];
      return stored ?? (await this.extract(file))?.facts;
    });
    const isKept = this.cache.directory !== undefined && !this.cache.problem;
    // The same content may be readable by another path.
    if (!bytes || isKept) this.known.delete(key);
    return bytes;
  }

  private requireOpen(): void {
    if (this.isClosed) throw new Error("The parser is closed.");
  }

  private async extract(file: SourceFile, derivation?: Derivation): Promise<Parsed | undefined> {
    const [text, { ParserPool }] = await Promise.all([file.read(), import("./parser-pool.js")]);
    this.requireOpen();
    if (text === undefined) return undefined;
    this.pool ??= new ParserPool();
    this.pool.expectedFiles = this.expectedFiles;
    this.parsed++;
    const parsed = await this.pool.parse(file.language, text, derivation);
    if (!parsed) return void this.crashedBlobs.add(file.blobId);
    this.cache.put(factsKey(file), parsed.facts);
    this.stored.add(factsKey(file));
    return parsed;
  }
}

export function factsKey(blob: Blob): string {
  return entryKey("facts", blobName(blob));
}

/** Visits enough files at once to keep the parsers fed. */
export function forEachFile<T>(
  files: readonly T[],
  visit: (file: T, position: number) => Promise<void>,
): Promise<void> {
  return forEachLimited(files, visit, FILES_IN_FLIGHT);
}

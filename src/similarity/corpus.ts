import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Snapshot } from "../git/snapshot.js";
import { languageOf } from "../languages/registry.js";
import type { Cache } from "../store/cache.js";
import { type FactsLoader, factsKey, forEachFile, type SourceFile } from "../store/facts-loader.js";
import { blobName, entryKey } from "../store/keys.js";
import { getOrCreate } from "../support/collections.js";
import { type Chunk, chunksOf, codeOf } from "./chunks.js";
import type { Embedder, Passage, Vectors } from "./embedder.js";
import { lexicalEmbedder } from "./lexical-embedder.js";
import { type ChunkWords, wordsOf } from "./words.js";

export interface CorpusOptions {
  snapshot: Snapshot;
  cache: Cache;
  loader: FactsLoader;
  /** Whether a file is ignored, secret, generated or minified. It is asked again with the text, once that is read. */
  isHidden(path: string, text?: string): boolean;
}

export interface Source extends SourceFile {
  path: string;
  /** Names its content and its language. */
  blob: string;
}

/** The searchable files of a snapshot, and what is derived from each: read from the cache, or else computed and kept. */
export class Corpus {
  readonly snapshot: Snapshot;
  readonly cache: Cache;
  private readonly chunksByBlob = new Map<string, Promise<Chunk[] | undefined>>();

  constructor(private readonly options: CorpusOptions) {
    this.snapshot = options.snapshot;
    this.cache = options.cache;
  }

  /** In path order. */
  sources(paths: readonly string[] = this.snapshot.paths): Source[] {
    return paths.flatMap((path) => this.source(path) ?? []);
  }

  source(path: string): Source | undefined {
    const language = languageOf(path);
    const blobId = language && this.snapshot.blobId(path);
    if (!language || !blobId || this.options.isHidden(path)) return undefined;
    return { path, language, blobId, blob: blobName({ language, blobId }), read: () => this.snapshot.read(path) };
  }

  /** Empty for a file that its text shows to be hidden; undefined for one that cannot be read. */
  async text(source: Source): Promise<string | undefined> {
    const text = await source.read();
    return text !== undefined && this.options.isHidden(source.path, text) ? "" : text;
  }

  /** In characters. */
  async sizes(sources: readonly Source[]): Promise<number[]> {
    const stored = await this.derive("size", sources, async (_, text) => Buffer.from(String(text.length)));
    return stored.map((bytes) => Number(bytes?.toString() ?? 0));
  }

  /** Undefined for a file that cannot be read. */
  chunks(source: Source): Promise<Chunk[] | undefined> {
    return getOrCreate(this.chunksByBlob, source.blob, async () => {
      let computed: Chunk[] | undefined;
      const [stored] = await this.derive("chunks", [source], async (_, text) => {
        const [facts] = text === "" ? [] : await this.options.loader.load([{ ...source, read: async () => text }]);
        computed = facts ? chunksOf(facts.definitions, text) : [];
        return pack(computed);
      });
      return computed ?? (stored && unpack<Chunk[]>(stored));
    });
  }

  /** One vector for each chunk of each file. */
  async vectors(sources: readonly Source[], embedder: Embedder): Promise<Vectors[]> {
    const stored = await this.derive(embedder.id, sources, async (source, text) => {
      const { buffer, byteOffset, byteLength } = await embedder.embed(await this.passages(source, text));
      return Buffer.from(buffer, byteOffset, byteLength);
    });
    return stored.map((bytes) =>
      bytes ? new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length) : new Int8Array(),
    );
  }

  async words(source: Source): Promise<ChunkWords[]> {
    let computed: ChunkWords[] | undefined;
    const [stored] = await this.derive("words", [source], async (_, text) => {
      computed = (await this.passages(source, text)).map(wordsOf);
      return pack(computed);
    });
    return computed ?? (stored ? unpack(stored) : []);
  }

  /** For a blob that has left the snapshot, and so cannot be read again. */
  storedWords(blob: string): ChunkWords[] | undefined {
    const [stored] = this.cache.get([entryKey("words", blob)]);
    return stored && unpack(stored);
  }

  /** The chunks of a file that has been embedded, without computing anything. */
  embeddedChunks({ blob }: Source): Chunk[] | undefined {
    const [chunks, vectors] = this.cache.get([entryKey("chunks", blob), entryKey(lexicalEmbedder.id, blob)]);
    return chunks && vectors && unpack(chunks);
  }

  /** Keeps the main thread for embedding and indexing, unless more than this many files wait to be parsed. */
  leaveToWorkers(files: number): void {
    this.options.loader.mainThreadReserve = files;
  }

  /** Lets go of a file that will not be asked for again. */
  forget(source: Source): void {
    this.chunksByBlob.delete(source.blob);
  }

  /** The cache entries that may be kept for a file. */
  keysOf(source: Source, embedderId = lexicalEmbedder.id): string[] {
    const kinds = new Set(["size", "chunks", "words", lexicalEmbedder.id, embedderId]);
    return [factsKey(source), ...[...kinds].map((kind) => entryKey(kind, source.blob))];
  }

  private async passages(source: Source, text: string): Promise<Passage[]> {
    return ((await this.chunks(source)) ?? []).map((chunk) => passageOf(chunk, text));
  }

  private async derive(
    kind: string,
    sources: readonly Source[],
    compute: (source: Source, text: string) => Promise<Buffer>,
  ): Promise<(Buffer | undefined)[]> {
    const values = this.cache.get(sources.map(({ blob }) => entryKey(kind, blob)));
    const missing = [...sources.entries()].filter(([position]) => !values[position]);
    await forEachFile(missing, async ([position, source]) => {
      const text = await this.text(source);
      if (text === undefined) return;
      values[position] = await compute(source, text);
      this.cache.put(entryKey(kind, source.blob), values[position]);
    });
    return values;
  }
}

export function passageOf(chunk: Chunk, text: string): Passage {
  const { name, container, doc, whole } = chunk;
  // A docstring is part of the code already.
  const isAbove = doc !== undefined && doc[0] < whole[0];
  return { name, container, doc: isAbove ? text.slice(...doc) : "", code: codeOf(chunk, text) };
}

function pack(value: unknown): Buffer {
  return deflateRawSync(JSON.stringify(value), { level: 1 });
}

function unpack<T>(bytes: Buffer): T {
  return JSON.parse(inflateRawSync(bytes).toString());
}

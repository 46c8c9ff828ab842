import { setImmediate } from "node:timers/promises";
import { isIntact, removeLeftovers } from "../store/cache-files.js";
import { StorageError } from "../store/sqlite.js";
import { uniqueBy } from "../support/collections.js";
import type { Corpus, Source } from "./corpus.js";
import { type Embedder, vectorAt } from "./embedder.js";
import { canBuildGraph, Graph } from "./graph.js";
import { labelsOf, type Manifest, manifestKey, readManifest, writeManifest } from "./manifest.js";
import type { IndexProgress } from "./types.js";
import { WordIndex } from "./word-index.js";

/** Past this share of deleted labels the graph is slow and wasteful, and is built anew. */
const MAX_DELETED_SHARE = 0.25;
/** Files being read and parsed ahead of the one being added, which keeps the workers fed. */
const LOOKAHEAD = 256;

/** An index that is open for searching. Close its `words` afterwards. */
export interface OpenIndex {
  manifest: Manifest;
  words: WordIndex;
  graph?: Graph;
  /** The blobs that this run put in. */
  added: Set<string>;
}

/** Makes the index cover exactly the files of the corpus. Without a directory it is built in memory, with no graph. */
export async function updateIndex(
  corpus: Corpus,
  embedder: Embedder,
  directory: string | undefined,
  onProgress?: (progress: IndexProgress) => void,
): Promise<OpenIndex> {
  const sources = uniqueBy(corpus.sources(), ({ blob }) => blob);
  const previous = directory === undefined ? undefined : intactManifest(corpus, embedder, directory);
  if (directory && previous?.wordsFile && (await covers(previous, corpus, sources))) {
    return { manifest: previous, words: WordIndex.open(directory, previous.wordsFile), added: new Set() };
  }
  if (directory) corpus.cache.requireWritable();

  const index = (directory && previous && reopen(previous, corpus, sources, directory)) || empty(embedder, directory);
  try {
    const missing = sources.filter(({ blob }) => !index.manifest.blobs.has(blob));
    await addFiles(index, missing, corpus, embedder, onProgress);
    if (!directory) return index;
    const { manifest } = index;
    manifest.graphFile = index.graph?.save(directory);
    manifest.wordsFile = index.words.save(directory);
    if (!writeManifest(corpus.cache, manifest)) throw new StorageError(corpus.cache.problem);
    corpus.cache.pin([manifestKey(), ...sources.flatMap((source) => corpus.keysOf(source, embedder.id))]);
    index.words.close();
    const words = WordIndex.open(directory, manifest.wordsFile);
    return { ...index, words };
  } catch (error) {
    index.words.close();
    throw error;
  } finally {
    // Another run may have finished later than this one.
    const current = readManifest(corpus.cache);
    if (directory) removeLeftovers(directory, [current?.wordsFile, current?.graphFile]);
  }
}

/** The last index, if it is of this embedder and its files are sound. */
function intactManifest({ cache }: Corpus, embedder: Embedder, directory: string): Manifest | undefined {
  const manifest = readManifest(cache);
  if (manifest?.embedder !== embedder.id || manifest.dimensions !== embedder.dimensions) return undefined;
  return hasIntactFiles(manifest, directory) ? manifest : undefined;
}

export function hasIntactFiles({ wordsFile, graphFile }: Manifest, directory: string): boolean {
  const files = canBuildGraph() ? [wordsFile, graphFile] : [wordsFile];
  return files.every((name) => name !== undefined && isIntact(directory, name));
}

async function covers({ blobs }: Manifest, corpus: Corpus, sources: readonly Source[]): Promise<boolean> {
  const missing = sources.filter(({ blob }) => !blobs.has(blob));
  if (sources.length - missing.length !== blobs.size) return false;
  for (const source of missing) if ((await corpus.text(source)) !== undefined) return false;
  return true;
}

function empty({ id, dimensions }: Embedder, directory: string | undefined): OpenIndex {
  const manifest = { embedder: id, dimensions, blobs: new Map(), nextLabel: 0 };
  return {
    manifest,
    words: WordIndex.edit(directory),
    graph: directory ? Graph.create(dimensions) : undefined,
    added: new Set(),
  };
}

/** The last index without the files that are gone; undefined when it is better built anew. */
function reopen(
  manifest: Manifest,
  corpus: Corpus,
  sources: readonly Source[],
  directory: string,
): OpenIndex | undefined {
  const present = new Set(sources.map(({ blob }) => blob));
  const kept = new Map([...manifest.blobs].filter(([blob]) => present.has(blob)));
  const live = [...kept.values()].reduce((sum, { chunks }) => sum + chunks, 0);
  if (live < manifest.nextLabel * (1 - MAX_DELETED_SHARE)) return undefined;
  const gone = [...manifest.blobs]
    .filter(([blob]) => !present.has(blob))
    .map(([blob, indexed]) => ({ indexed, words: corpus.storedWords(blob) }));
  const graph = Graph.load(directory, manifest);
  if (gone.some(({ words }) => !words) || (!graph && canBuildGraph())) return undefined;

  const words = WordIndex.edit(directory, manifest.wordsFile);
  for (const blob of gone) {
    words.delete(blob.indexed.firstLabel, blob.words ?? []);
    for (const label of labelsOf(blob.indexed)) graph?.delete(label);
  }
  return { manifest: { ...manifest, blobs: kept }, words, graph, added: new Set() };
}

/** Files are parsed in any order but added in path order, so the same files always give the same graph. */
async function addFiles(
  index: OpenIndex,
  sources: readonly Source[],
  corpus: Corpus,
  embedder: Embedder,
  onProgress?: (progress: IndexProgress) => void,
): Promise<void> {
  const { manifest } = index;
  let started = 0;
  for (const [position, source] of sources.entries()) {
    for (; started < Math.min(position + LOOKAHEAD, sources.length); started++) {
      // A failure surfaces when that file's turn comes.
      corpus.chunks(sources[started] as Source).catch(() => undefined);
    }
    const chunks = await corpus.chunks(source);
    if (chunks) {
      const firstLabel = manifest.nextLabel;
      const [vectors = new Int8Array()] = await corpus.vectors([source], embedder);
      index.words.add(firstLabel, chunks, await corpus.words(source));
      for (const ordinal of chunks.keys()) {
        index.graph?.add(firstLabel + ordinal, vectorAt(vectors, ordinal, embedder.dimensions));
      }
      const symbols = new Set(chunks.map(({ whole }) => whole.join())).size;
      manifest.blobs.set(source.blob, { firstLabel, chunks: chunks.length, symbols });
      manifest.nextLabel += chunks.length;
      index.added.add(source.blob);
    }
    corpus.forget(source);
    onProgress?.({ done: position + 1, total: sources.length });
    await setImmediate();
  }
}

import { InputError } from "../support/errors.js";
import type { ChangedCode, Probe } from "./changed-code.js";
import type { Corpus, Source } from "./corpus.js";
import type { Embedder } from "./embedder.js";
import { lexicalEmbedder } from "./lexical-embedder.js";
import { type Manifest, readManifest } from "./manifest.js";
import { type Accepts, closest, graphNearest, locate, type Neighbour, scanNearest } from "./nearest.js";
import { shortlist } from "./shortlist.js";

const NEIGHBOURS = 16;
/** A review parses and embeds this much source that the index lacks, in characters and in files. */
const TOP_UP_SIZE = 1_000_000;
const TOP_UP_FILES = 1000;
/** Checking and loading the graph takes longer than an exact scan of fewer chunks, or for fewer probes. */
const GRAPH_MIN_CHUNKS = 10_000;
const GRAPH_MIN_PROBES = 10;

const INDEX_HINT = "Similar code was sought in a shortlist of files only. Run `ctx index` to search them all.";

/** The index that `ctx index` made. Whatever else the cache holds only saves time, and so cannot change an answer. */
export interface StoredIndex {
  manifest: Manifest;
  embedder: Embedder;
}

export async function openStoredIndex({ cache }: Corpus, warnings: Set<string>): Promise<StoredIndex | undefined> {
  const manifest = readManifest(cache);
  if (!manifest || manifest.embedder === lexicalEmbedder.id) return manifest && { manifest, embedder: lexicalEmbedder };
  try {
    const embedder = await (await import("./model.js")).loadEmbedder(cache.directory);
    if (embedder.id === manifest.embedder) return { manifest, embedder };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  warnings.add("The model that the index was built with cannot be loaded, so the index was not used. Run `ctx index`.");
  return undefined;
}

/** For each probe, the chunks of `sources` that lie nearest to it and are not changed themselves. */
export async function findCandidates(
  corpus: Corpus,
  { probes, touched }: ChangedCode,
  { sources, extensions }: { sources: readonly Source[]; extensions: readonly string[] },
  index: StoredIndex | undefined,
  warnings: Set<string>,
): Promise<Neighbour[][]> {
  const accepts: Accepts = ({ path }, ordinal) => !touched.get(path)?.has(ordinal);
  const isIndexed = ({ blob }: Source) => index?.manifest.blobs.has(blob) === true;
  let others = sources.filter((source) => !isIndexed(source));
  if (!(await isSmall(corpus, others))) {
    warnings.add(INDEX_HINT);
    const own = new Set(probes.map(({ source }) => source.path));
    const listed = new Set(await shortlist(corpus, probes, others, extensions));
    others = others.filter((source) => own.has(source.path) || listed.has(source));
  }
  const queries = await lexicalEmbedder.embed(probes.map(({ passage }) => passage));
  const fresh = await scanNearest(corpus, others, lexicalEmbedder, queries, NEIGHBOURS, accepts);
  if (!index) return fresh;
  const indexed = await searchIndex(corpus, index, sources.filter(isIndexed), probes, accepts);
  // Two embedders' distances cannot be compared. With one, the cut makes the answer that of a single scan.
  const count = index.embedder === lexicalEmbedder ? NEIGHBOURS : 2 * NEIGHBOURS;
  return fresh.map((neighbours, at) => closest([...neighbours, ...(indexed[at] ?? [])], count));
}

async function isSmall(corpus: Corpus, sources: readonly Source[]): Promise<boolean> {
  if (sources.length > TOP_UP_FILES) return false;
  let size = 0;
  for (let first = 0; first < sources.length && size <= TOP_UP_SIZE; first += 32) {
    for (const each of await corpus.sizes(sources.slice(first, first + 32))) size += each;
  }
  return size <= TOP_UP_SIZE;
}

async function searchIndex(
  corpus: Corpus,
  { manifest, embedder }: StoredIndex,
  sources: readonly Source[],
  probes: readonly Probe[],
  accepts: Accepts,
): Promise<Neighbour[][]> {
  const queries = await embedder.embed(probes.map(({ passage }) => passage));
  const chunks = sources.reduce((sum, { blob }) => sum + (manifest.blobs.get(blob)?.chunks ?? 0), 0);
  const { directory } = corpus.cache;
  if (directory && chunks >= GRAPH_MIN_CHUNKS && probes.length >= GRAPH_MIN_PROBES) {
    const { BREADTH, Graph } = await import("./graph.js");
    const graph = Graph.load(directory, manifest);
    if (graph) return graphNearest(graph, locate(manifest, sources, accepts), queries, NEIGHBOURS, BREADTH.code);
  }
  return scanNearest(corpus, sources, embedder, queries, NEIGHBOURS, accepts);
}

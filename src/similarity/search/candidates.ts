import { InputError } from "../../support/errors.js";
import type { Embedder } from "../embedding/embedder.js";
import { lexicalEmbedder } from "../embedding/lexical-embedder.js";
import type { Corpus, Source } from "../index/corpus.js";
import type { Manifest } from "../index/manifest.js";
import type { ChangedCode, Probe } from "./changed-code.js";
import { type Accepts, closest, graphNearest, locate, type Neighbour, scanNearest } from "./nearest.js";
import { type Scope, shortlist } from "./shortlist.js";

const NEIGHBOURS = 16;
/** A review parses and embeds this much source that the index lacks, in characters and in files. */
const TOP_UP_SIZE = 1_000_000;
const TOP_UP_FILES = 1000;
/** Checking and loading the graph takes longer than an exact scan of fewer chunks, or for fewer probes. */
const GRAPH_MIN_CHUNKS = 10_000;
const GRAPH_MIN_PROBES = 10;

/** The index that `ctx index` made. Whatever else the cache holds only saves time, and so cannot change an answer. */
export interface StoredIndex {
  manifest: Manifest;
  embedder: Embedder;
}

export async function openStoredIndex(
  { cache, manifest }: Corpus,
  warnings: Set<string>,
): Promise<StoredIndex | undefined> {
  if (!manifest || manifest.embedder === lexicalEmbedder.id) return manifest && { manifest, embedder: lexicalEmbedder };
  try {
    const embedder = await (await import("../embedding/model.js")).loadEmbedder(cache.directory);
    if (embedder.id === manifest.embedder) return { manifest, embedder };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  warnings.add("The model that the index was built with cannot be loaded, so the index was not used. Run `ctx index`.");
  return undefined;
}

/** For each probe, the chunks in scope that lie nearest to it and are not changed themselves. */
export async function findCandidates(
  corpus: Corpus,
  { probes, touched }: ChangedCode,
  scope: Scope,
  index: StoredIndex | undefined,
): Promise<Neighbour[][]> {
  const { paths } = scope;
  const accepts: Accepts = ({ path }, ordinal) => !touched.get(path)?.has(ordinal);
  const isIndexed = ({ blob }: Source) => index?.manifest.blobs.has(blob) === true;
  const lacking = (among: readonly string[]) => corpus.sources(among).filter((source) => !isIndexed(source));
  let others = index || paths.length <= TOP_UP_FILES ? await allIfSmall(corpus, paths, lacking) : undefined;
  if (!others) {
    const listed = await shortlist(corpus, probes, scope, (path) => lacking([path])[0]);
    const chosen = new Set([...probes.map(({ source }) => source.path), ...listed]);
    others = lacking(paths.filter((path) => chosen.has(path)));
  }
  const queries = await lexicalEmbedder.embed(probes.map(({ passage }) => passage));
  const fresh = await scanNearest(corpus, others, lexicalEmbedder, queries, NEIGHBOURS, accepts);
  if (!index) return fresh;
  const indexed = await searchIndex(corpus, index, corpus.sources(paths).filter(isIndexed), probes, accepts);
  // Two embedders' distances cannot be compared. With one, the cut makes the answer that of a single scan.
  const count = index.embedder === lexicalEmbedder ? NEIGHBOURS : 2 * NEIGHBOURS;
  return fresh.map((neighbours, at) => closest([...neighbours, ...(indexed[at] ?? [])], count));
}

/** Undefined as soon as they prove too many, which in a large repository is after a few of its files. */
async function allIfSmall(
  corpus: Corpus,
  paths: readonly string[],
  select: (paths: readonly string[]) => Source[],
): Promise<Source[] | undefined> {
  const sources: Source[] = [];
  let size = 0;
  for (let first = 0; first < paths.length; first += 32) {
    const batch = select(paths.slice(first, first + 32));
    sources.push(...batch);
    for (const each of await corpus.sizes(batch)) size += each;
    if (size > TOP_UP_SIZE || sources.length > TOP_UP_FILES) return undefined;
  }
  return sources;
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
    const { BREADTH, Graph } = await import("../index/graph.js");
    const graph = Graph.load(directory, manifest);
    if (graph) return graphNearest(graph, locate(manifest, sources, accepts), queries, NEIGHBOURS, BREADTH.code);
  }
  return scanNearest(corpus, sources, embedder, queries, NEIGHBOURS, accepts);
}

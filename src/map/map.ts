// An outline of a repository within a budget: its folders, and the definitions that the rest depends on most.
// Every source file is summarised, the summaries are linked and ranked, and only the best are read for their signatures.
import { clip, signatureOf } from "../analysis/signature.js";
import { languageOf } from "../languages/registry.js";
import { Resolver } from "../resolve/resolver.js";
import { type CodeSymbol, SourceFile } from "../resolve/sources/source-file.js";
import type { Sources } from "../resolve/sources/sources.js";
import type { FactsLoader } from "../store/facts-loader.js";
import { forEachLimited } from "../support/concurrency.js";
import { maskSecrets } from "../support/secrets.js";
import { isBundle } from "../support/text.js";
import { findDependencies } from "./dependents.js";
import { fitMap, type MapEntry } from "./fit.js";
import { rankFolders } from "./folders.js";
import { type Ranked, rankDefinitions } from "./importance.js";
import { containerOf, type FileSummary, summarize } from "./summary.js";
import type { MapDefinition, MapRequest, RepositoryMap } from "./types.js";

export interface MapInput extends Pick<MapRequest, "render" | "onProgress"> {
  sources: Sources;
  loader: FactsLoader;
  budget: number;
  /** The files that may be counted and read. */
  paths: string[];
  focus?: Set<string>;
  /** Whether a review would skip a file for its text. */
  isSkipped(path: string, text: string): boolean;
}

/** A definition takes at least this many tokens, which bounds how many are worth reading. */
const LEAST_TOKENS = 4;
const MAX_SIGNATURE_LENGTH = 140;
const MAX_TYPE_PARAMETERS_LENGTH = 24;
/** After this many files that the cache lacks, it is taken to lack the rest too. */
const COLD_CACHE = 50;
/** Files are asked of git and of the cache this many at a time, with enough batches under way to keep the parsers fed. */
const BATCH = 32;
const LANES = 6;

export async function buildMap(input: MapInput): Promise<RepositoryMap> {
  const { sources, paths, focus, budget, render = (map) => `${JSON.stringify(map)}\n` } = input;
  const files = await summarizeAll(input);
  const ranked = rankDefinitions(await findDependencies(files, new Resolver(sources)), focus);
  const unread = ranked.splice(Math.ceil(budget / LEAST_TOKENS)).length;
  const entries = await entriesOf(ranked, sources);
  const folders = rankFolders(focus ? [...focus] : paths, new Set(files.map(({ path }) => path)));
  return fitMap({ folders, entries, total: entries.length + unread }, budget, render);
}

async function summarizeAll({ sources, loader, paths, isSkipped, onProgress }: MapInput): Promise<FileSummary[]> {
  const files = paths.flatMap((path) => {
    const [language, blobId] = [languageOf(path), sources.snapshot.blobId(path)];
    return language && blobId ? [{ path, language, blobId }] : [];
  });
  const batches = Array.from({ length: Math.ceil(files.length / BATCH) }, (_, n) =>
    files.slice(n * BATCH, (n + 1) * BATCH),
  );
  const summaries: FileSummary[][] = [];
  let done = 0;
  async function summarizeBatch(batch: typeof files, position: number): Promise<void> {
    const texts = await Promise.all(batch.map(({ path }) => sources.snapshot.read(path)));
    const wanted = batch.flatMap((file, index) => {
      const text = texts[index];
      return text === undefined || isBundle(text) || isSkipped(file.path, text)
        ? []
        : [{ ...file, read: async () => text }];
    });
    if (loader.parsed > COLD_CACHE) loader.expectedFiles ||= files.length - done;
    const loaded = await loader.load(wanted);
    summaries[position] = wanted.flatMap(({ path, language }, index) => {
      const facts = loaded[index];
      return facts && language.semantics
        ? summarize(new SourceFile(path, language, facts, "repository"), language.semantics)
        : [];
    });
    done += batch.length;
    onProgress?.({ done, total: files.length });
  }
  await forEachLimited(batches, summarizeBatch, LANES);
  return summaries.flat();
}

async function entriesOf(ranked: Ranked[], sources: Sources): Promise<MapEntry[]> {
  const entries = await sources.askEach(ranked, ({ definition: { path, id }, score }) => {
    const symbol = sources.file(path)?.symbol(id);
    return symbol ? [{ path, definition: mapDefinitionOf(symbol, sources), score }] : [];
  });
  return entries.flat();
}

/** A long list of type parameters would leave no room for the parameters. */
function withBriefTypeParameters(signature: string): string {
  const start = /^[\w\s]*</.exec(signature)?.[0].length;
  if (start === undefined) return signature;
  let depth = 0;
  for (const { 0: mark, index } of signature.matchAll(/=>|[<>]/g)) {
    if (mark !== "=>") depth += mark === "<" ? 1 : -1;
    if (depth > 0) continue;
    return index - start > MAX_TYPE_PARAMETERS_LENGTH
      ? `${signature.slice(0, start)}…${signature.slice(index)}`
      : signature;
  }
  return signature;
}

export function mapDefinitionOf(symbol: CodeSymbol, sources: Sources): MapDefinition {
  const { name, kind, line } = symbol.definition;
  const container = containerOf(symbol);
  const [firstOverload = ""] = maskSecrets(signatureOf(symbol, sources)).split("\n");
  const signature = clip(withBriefTypeParameters(firstOverload), MAX_SIGNATURE_LENGTH);
  return { name: maskSecrets(name), ...(container && { container }), kind, line, signature };
}

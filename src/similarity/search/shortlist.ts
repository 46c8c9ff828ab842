import { getOrCreate, heaviestFirst, unique } from "../../support/collections.js";
import { tokenize } from "../embedding/tokens.js";
import type { Corpus, Source } from "../index/corpus.js";
import type { Probe } from "./changed-code.js";
import { containment } from "./resemblance.js";

const MAX_PROBES = 20;
const TERMS_PER_PROBE = 12;
/** One shorter term slows the search for all. */
const LONG_TERM = 5;
const FILES_PER_PROBE = 8;
/** In characters. Reading is cheap, and parsing is not. */
const MAX_READ = 1_000_000;
const MAX_PARSED = 250_000;
const MAX_FILE = 500_000;
const MIN_CONTAINMENT = 0.45;
/** The stretch of a file that is compared with a probe, as a multiple of the probe's length. */
const WINDOW = 1.3;

/** The files of one language that a review may search. */
export interface Scope {
  paths: readonly string[];
  extensions: readonly string[];
}

/** The paths of the files that seem to hold the like of a probe, found without parsing any. */
export async function shortlist(
  corpus: Corpus,
  allProbes: readonly Probe[],
  { paths, extensions }: Scope,
  eligibleSource: (path: string) => Source | undefined,
): Promise<string[]> {
  const probes = allProbes.slice(0, MAX_PROBES).map((probe) => ({ probe, terms: termsOf(probe) }));
  const holders = await corpus.snapshot.grep(unique(probes.flatMap(({ terms }) => terms)), extensions);
  const inScope = new Set(paths);
  const sources = new Map<string, Source | undefined>();
  const rarity = (term: string) => Math.log(1 + paths.length / (holders.get(term)?.length || 1));

  const leads = probes.flatMap(({ probe, terms }) => {
    const scores = new Map<string, number>();
    for (const term of terms) {
      const weight = rarity(term);
      for (const path of holders.get(term) ?? []) scores.set(path, (scores.get(path) ?? 0) + weight);
    }
    const best: Source[] = [];
    for (const [path] of [...scores].sort(heaviestFirst)) {
      if (path === probe.source.path || !inScope.has(path)) continue;
      const source = getOrCreate(sources, path, () => eligibleSource(path));
      if (source && best.push(source) === FILES_PER_PROBE) break;
    }
    return best.map((source, rank) => ({ probe, terms, source, rank }));
  });

  const promise = new Map<Source, { share: number; size: number }>();
  const opened = new Set<Source>();
  let read = 0;
  for (const { probe, terms, source } of leads.sort((a, b) => a.rank - b.rank)) {
    if (!opened.has(source)) {
      // A bundle holds most words, and so ranks high. Its stored size saves reading it each time.
      const [size = 0] = read > MAX_READ ? [] : await corpus.sizes([source]);
      if (size === 0 || size > MAX_FILE) continue;
      read += size;
      opened.add(source);
    }
    const text = (await source.read()) ?? "";
    const stretch = densestStretch(text, terms, rarity, probe.passage.code.length * WINDOW);
    const share = containment(probe.profile, probe.chunk.name, stretch);
    if (share >= (promise.get(source)?.share ?? MIN_CONTAINMENT)) promise.set(source, { share, size: text.length });
  }

  let parsed = 0;
  return [...promise]
    .sort(([, a], [, b]) => b.share - a.share)
    .filter(([, { size }]) => {
      if (parsed > 0 && parsed + size > MAX_PARSED) return false;
      parsed += size;
      return true;
    })
    .map(([{ path }]) => path);
}

/** The words that a copy would keep. How rare each is, only the search will tell; long ones tend to be. */
function termsOf({ passage }: Probe): string[] {
  const tokens = tokenize(passage.code);
  const wordsOf = (...kinds: string[]) =>
    tokens
      .filter(({ kind }) => kinds.includes(kind))
      .flatMap(({ text }) => text.match(/\b[A-Za-z_]\w{2,}/g) ?? [])
      .sort((a, b) => b.length - a.length);
  const words = unique([...wordsOf("name", "string"), ...wordsOf("local")]);
  const long = words.filter((word) => word.length >= LONG_TERM);
  return (long.length >= TERMS_PER_PROBE / 2 ? long : words).slice(0, TERMS_PER_PROBE);
}

/** The lines around the place where `length` characters hold the greatest weight of different terms. */
function densestStretch(
  text: string,
  terms: readonly string[],
  weight: (term: string) => number,
  length: number,
): string {
  const hits = [...text.matchAll(new RegExp(`\\b(?:${terms.join("|")})\\b`, "g"))];
  const counts = new Map<string, number>();
  const change = (term: string, step: number) => {
    const before = counts.get(term) ?? 0;
    counts.set(term, before + step);
    return before === 0 || before + step === 0 ? step * weight(term) : 0;
  };
  let best = { sum: 0, start: 0, end: 0 };
  let sum = 0;
  let first = 0;
  for (const hit of hits) {
    sum += change(hit[0], 1);
    let oldest = hits[first] as RegExpExecArray;
    while (oldest.index < hit.index - length || (counts.get(oldest[0]) as number) > 1) {
      sum += change(oldest[0], -1);
      oldest = hits[++first] as RegExpExecArray;
    }
    if (sum > best.sum + 1e-9) best = { sum, start: oldest.index, end: hit.index };
  }
  const margin = Math.max(length - (best.end - best.start), length / 4);
  const start = Math.max(0, best.start - margin);
  return text.slice(Math.max(text.lastIndexOf("\n", start) + 1, start - 200), best.end + margin);
}

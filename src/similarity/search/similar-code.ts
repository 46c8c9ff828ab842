import { linkedExtensions } from "../../languages/registry.js";
import { comparePlaces, getOrCreate, groupBy, uniqueBy } from "../../support/collections.js";
import { isTestPath } from "../../support/paths.js";
import type { Span } from "../../syntax/facts.js";
import { Lines } from "../../syntax/lines.js";
import { type Chunk, excerpt, extentOf } from "../index/chunks.js";
import { Corpus, type CorpusOptions } from "../index/corpus.js";
import { findCandidates, openStoredIndex } from "./candidates.js";
import { type ChangedFile, comparableProfile, type Probe, readChangedCode } from "./changed-code.js";
import type { Neighbour } from "./nearest.js";
import { type Profile, profileOf, resemblance, threshold } from "./resemblance.js";

const MAX_PROBES = 100;
const MATCHES_PER_FUNCTION = 3;
/** A match that scores this much under the best for the same function adds nothing to it. */
const MAX_LAG = 0.15;

export interface SimilarCodeRequest extends CorpusOptions {
  changed: readonly ChangedFile[];
  includeTests: boolean;
  /** Per changed file. */
  limit: number;
}

export interface SimilarCode {
  path: string;
  line: number;
  name: string;
  score: number;
  text: string;
  /** Where `text` starts, which may be above the name or, for a piece of a long function, below it. */
  firstLine: number;
  like: { path: string; line: number };
}

interface Match extends SimilarCode {
  /** Tell one function from another, whichever of their pieces met. */
  identity: string;
  likeIdentity: string;
}

/** Unchanged functions that resemble changed ones, best first. Vectors only propose; the two texts decide the score. */
export async function findSimilarCode(
  request: SimilarCodeRequest,
): Promise<{ matches: SimilarCode[]; warnings: string[] }> {
  const corpus = new Corpus(request);
  const isWanted = (path: string) => request.includeTests || !isTestPath(path);
  const { probes, touched } = await readChangedCode(corpus, request.changed, request.limit > 0 ? MAX_PROBES : 0);
  const warnings = new Set<string>();
  const index = probes.length > 0 ? await openStoredIndex(corpus, warnings) : undefined;
  const matches: Match[] = [];
  const profiles = new Profiles();
  for (const [family, group] of groupBy(probes, ({ source }) => linkedExtensions(source.language).join())) {
    const extensions = family.split(",");
    const paths = corpus.snapshot.paths.filter(
      (path) => extensions.some((end) => path.endsWith(end)) && isWanted(path),
    );
    const candidates = await findCandidates(corpus, { probes: group, touched }, { paths, extensions }, index);
    for (const [at, probe] of group.entries()) {
      const scored = await Promise.all(
        (candidates[at] ?? []).map((neighbour) => compare(corpus, profiles, probe, neighbour)),
      );
      matches.push(...scored.filter((match) => match !== undefined));
    }
  }
  return { matches: choose(matches, request.limit), warnings: [...warnings] };
}

async function compare(
  corpus: Corpus,
  profiles: Profiles,
  probe: Probe,
  { source, ordinal }: Neighbour,
): Promise<Match | undefined> {
  const chunk = (await corpus.chunks(source))?.[ordinal];
  const text = chunk?.comparable && (await source.read());
  const profile = chunk && text && profiles.ofPiece(source.path, chunk, text);
  if (!profile || (source.path === probe.source.path && overlaps(chunk.whole, probe.chunk.whole))) return undefined;
  let score = resemblance(probe.profile, profile);
  if (isPiece(chunk) || isPiece(probe.chunk)) {
    // One statement more or less moves the cuts, so two long twins' pieces may not line up.
    const [ours, theirs] = [
      profiles.ofWhole(probe.source.path, probe.chunk, probe.text),
      profiles.ofWhole(source.path, chunk, text),
    ];
    score = Math.max(score, resemblance(ours, theirs));
  }
  const standAlone = chunk.kind === "function" && probe.chunk.kind === "function";
  if (score < threshold(probe.profile, profile, standAlone)) return undefined;
  return {
    path: source.path,
    line: chunk.line,
    name: chunk.name,
    score: Math.round(score * 100) / 100,
    text: excerpt(text, extentOf(chunk)),
    firstLine: new Lines(text).lineAt(extentOf(chunk)[0]),
    like: { path: probe.source.path, line: probe.chunk.line },
    identity: `${source.path}:${chunk.whole}`,
    likeIdentity: `${probe.source.path}:${probe.chunk.whole}`,
  };
}

function choose(matches: Match[], limit: number): SimilarCode[] {
  const byScore = (a: Match, b: Match) => b.score - a.score || comparePlaces(a, b) || comparePlaces(a.like, b.like);
  const distinct = uniqueBy(matches.sort(byScore), ({ identity }) => identity);
  const perFunction = [...groupBy(distinct, ({ likeIdentity }) => likeIdentity).values()].flatMap((group) =>
    group.slice(0, MATCHES_PER_FUNCTION).filter(({ score }) => score >= (group[0] as Match).score - MAX_LAG),
  );
  return [...groupBy(perFunction.sort(byScore), ({ like }) => like.path).values()]
    .flatMap((group) => group.slice(0, limit))
    .sort(byScore)
    .map(({ identity, likeIdentity, ...match }) => match);
}

function isPiece({ spans, whole }: Chunk): boolean {
  return spans[0]?.join() !== whole.join();
}

/** Probes share their neighbours, and the pieces of a long function share its whole. */
class Profiles {
  private readonly known = new Map<string, Profile | undefined>();

  ofPiece(path: string, chunk: Chunk, text: string): Profile | undefined {
    return getOrCreate(this.known, `piece ${chunk.spans} ${path}`, () => comparableProfile(path, chunk, text));
  }

  ofWhole(path: string, { whole, name }: Chunk, text: string): Profile {
    return getOrCreate(this.known, `${name} ${whole} ${path}`, () => profileOf(text.slice(...whole), name)) as Profile;
  }
}

function overlaps(a: Span, b: Span): boolean {
  return a[0] < b[1] && b[0] < a[1];
}

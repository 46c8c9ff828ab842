// Related code: the places outside the hunks that a senior engineer would go and read.
//   touched.ts → seeds.ts → mentions.ts → proof.ts → links/ → next-hop.ts (and round again) → places.ts → excerpts.ts
import type { Analysis } from "../../analysis/analysis.js";
import type { ChangedFile, Versions } from "../../analysis/changed-files.js";
import { lineSpan } from "../../analysis/changed-symbols.js";
import type { CodeSymbol } from "../../resolve/sources/source-file.js";
import { groupBy } from "../../support/collections.js";
import { type Lead, type Link, weightOfAll } from "./link.js";
import { callee } from "./links/callee.js";
import { caller } from "./links/caller.js";
import { document } from "./links/document.js";
import { enclosing } from "./links/enclosing.js";
import { sameText } from "./links/same-text.js";
import { sharedState } from "./links/shared-state.js";
import { sibling } from "./links/sibling.js";
import { findMentions, type Mentions, type Scene } from "./mentions.js";
import { Nearness } from "./nearness.js";
import { nextSightings } from "./next-hop.js";
import { weighPlaces } from "./places.js";
import { prove } from "./proof.js";
import { isDistinctive, searchTerms, seedsOf, strongest } from "./seeds.js";
import type { Sighting } from "./sighting.js";
import { TextFile, TextFiles } from "./text-file.js";
import { Topic } from "./topic.js";
import { readTouched, sightingsOfDefinition } from "./touched.js";
import { WEIGHT } from "./weights.js";

const LINKS: Link[] = [enclosing, callee, caller, sharedState, sibling, sameText, document];

/**
 * For each hop: how many words are followed and how many files are read. `bytes` of those are parsed to judge so many
 * `mentions`, and `furtherBytes` of others to tell what the words and the mentions mean.
 */
const FIRST_HOP = { words: 100, files: 60, bytes: 120_000, furtherBytes: 200_000, mentions: 200, links: LINKS };
const SECOND_HOP = {
  words: 50,
  files: 30,
  bytes: 20_000,
  furtherBytes: 40_000,
  mentions: 60,
  links: LINKS.filter((link) => link !== document),
};

/** Where the search for related code starts. */
export interface Start {
  leads: Lead[];
  sightings: Sighting[];
  topic: Topic;
}

/** Also adds the first hop's terms to the review's first search, so that they need none of their own. */
export function startOfChange(files: ChangedFile[], versions: Versions, intent?: string): Start {
  const topic = new Topic(intent);
  const { touches, sightings: all } = readTouched(files, versions, topic);
  const sightings = strongest(
    all.map((each) => ({ ...each, weight: each.weight * topic.ofName(each.text) })),
    FIRST_HOP.words,
  );
  versions.head.expectSearch(searchTerms(sightings));
  return {
    leads: touches.flatMap((touch) => LINKS.flatMap((link) => link.fromTouch?.(touch) ?? [])),
    sightings,
    topic,
  };
}

/** For a definition that is looked up: its own code, and what a change to it would lead to. */
export async function leadsOfSymbol(symbol: CodeSymbol, analysis: Analysis): Promise<Lead[]> {
  const { sources } = analysis.head;
  const file = await sources.ask(() => new TextFile(symbol.file.path, sources));
  const span = lineSpan(symbol, file.lines);
  const from = { path: file.path, line: symbol.definition.line };
  const own: Lead = { file, span, weight: WEIGHT.enclosing, why: { link: "enclosing", name: symbol.name, from } };
  const sightings = strongest(sightingsOfDefinition(symbol, file), FIRST_HOP.words);
  return findLeads({ leads: [own], sightings, topic: new Topic() }, analysis);
}

export async function findLeads({ leads, sightings, topic }: Start, analysis: Analysis): Promise<Lead[]> {
  const texts = new TextFiles(analysis);
  const scene = { analysis, texts, nearness: new Nearness(analysis) };
  const first = [...leads, ...(await follow(sightings, scene, FIRST_HOP))];
  const onward = nextSightings(first, (path, line) => isAdded(analysis, path, line)).map((each) => ({
    ...each,
    weight: each.weight * Math.sqrt(topic.ofName(each.text)),
  }));
  const second = await follow(strongest(notFollowed(onward, sightings), SECOND_HOP.words), scene, SECOND_HOP);
  // However much the second hop finds, it stays a guess beside the first.
  const limit = Math.min(1, (weightOfAll(first) * WEIGHT.secondHop) / weightOfAll(second));
  const all = weighPlaces([...first, ...scaled(second, limit)], topic);
  return scaled(all, Math.max(1, weightOfAll(all)) ** -WEIGHT.manySeeds).filter(
    ({ file, weight }) =>
      weight >= WEIGHT.leastDensity &&
      texts.at(file.path) !== undefined &&
      (analysis.settings.includeTests || !file.isTest),
  );
}

async function follow(sightings: Sighting[], scene: Scene, hop: typeof FIRST_HOP): Promise<Lead[]> {
  const { analysis } = scene;
  // The old version of an unchanged file shares its facts with the new.
  const allowance = { bytes: hop.furtherBytes, isFree: (path: string) => analysis.head.sources.isLoaded(path) };
  const found = await findMentions(await seedsOf(sightings, analysis, allowance), scene, hop.files);
  await prove(found, scene, hop, allowance);
  for (const each of found) {
    // The diff shows its own lines, so they take no share of a seed's weight.
    const isNews = (path: string, line: number) =>
      !isAdded(analysis, path, line) && !each.seed.seenAt.has(`${path}:${line}`);
    each.all = each.all.filter(({ file, line, defines }) => defines || isNews(file.path, line));
    each.seed.weight = weightByRarity(each);
  }
  return found.flatMap((each) => hop.links.flatMap((link) => link.fromSeed?.(each, analysis) ?? []));
}

/** A word is followed again only where it now counts for far more. */
function notFollowed(sightings: Sighting[], before: Sighting[]): Sighting[] {
  const keyOf = ({ text, role, isChanged }: Sighting) =>
    `${text} ${isChanged ?? (role === "string" || role === "comment" ? "text" : "code")}`;
  const followed = groupBy(before, keyOf);
  return sightings.filter((each) => each.weight > WEIGHT.followedAgain * weightOfAll(followed.get(keyOf(each)) ?? []));
}

function isAdded({ fileAt }: Analysis, path: string, line: number): boolean {
  return fileAt(path)?.lines.added.has(line) === true;
}

function scaled(leads: Lead[], factor: number): Lead[] {
  return leads.map((lead) => ({ ...lead, weight: lead.weight * factor }));
}

/** A field with three other uses says more at each than a logger with 900. */
function weightByRarity({ seed, all }: Mentions): number {
  const rarity = (10 / (2 + all.filter(({ file }) => !file.isTest).length)) ** WEIGHT.rarity;
  return (
    seed.weight ** WEIGHT.flatten *
    rarity *
    (isDistinctive(seed) ? WEIGHT.compound : 1) *
    (seed.isDelta ? WEIGHT.delta : 1)
  );
}

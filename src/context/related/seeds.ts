import type { Analysis } from "../../analysis/analysis.js";
import type { Place, Reason } from "../../pack/schema.js";
import type { CodeSymbol } from "../../resolve/sources/source-file.js";
import type { Allowance } from "../../resolve/sources/sources.js";
import { actsAsFunction } from "../../resolve/uses/wrappers.js";
import { compareText, groupBy, unique } from "../../support/collections.js";
import { isType } from "../../syntax/facts.js";
import type { LineSpan } from "../../text/layout.js";
import { isCompound, nearMisses, otherSpellings, type Role } from "../../text/words.js";
import { inNewVersion, type Meaning, meaningOf } from "./meaning.js";
import type { Sighting } from "./sighting.js";
import { WEIGHT } from "./weights.js";

/** A name or a string that links are followed from. */
export interface Seed {
  name: string;
  kind: "function" | "type" | "value" | "string";
  weight: number;
  from: Place;
  via?: Reason;
  /** The file in which it was seen. */
  path: string;
  /** The lines on which it was seen, as "path:line". They need no link back to themselves. */
  seenAt: Set<string>;
  roles: Set<Role>;
  isChanged: boolean;
  /** It was only seen as a member of something. */
  isMember: boolean;
  /** It was seen somewhere other than at its own definition. */
  isUsed: boolean;
  isDelta: boolean;
  /** Only removed lines hold it. */
  isRemoved: boolean;
  /** What it is proven to mean, in the new version. */
  symbols: CodeSymbol[];
  /** For a local variable, the lines that can see it. */
  scope?: LineSpan;
}

const UNKNOWN_MEANING: Meaning = { symbols: [] };
const SIGHTINGS_PER_WORD = 8;
/** A shorter term is seldom rare. */
const SEARCHABLE = /[\p{L}\p{N}_]{3}/u;

/** The weightiest sightings of the weightiest words. */
export function strongest(sightings: Sighting[], maxWords: number): Sighting[] {
  const promise = (group: Sighting[]) => combined(group) * (isCompound(group[0]?.text ?? "") ? 2 : 1);
  return [...groupBy(sightings, ({ text }) => text)]
    .map(([text, group]) => ({ text, group, promise: promise(group) }))
    .sort((a, b) => b.promise - a.promise || compareText(a.text, b.text))
    .slice(0, maxWords)
    .flatMap(({ group }) => group.sort((a, b) => b.weight - a.weight).slice(0, SIGHTINGS_PER_WORD));
}

/** What to search the repository for. The first is the word itself. */
export function termsOf(name: string, roles: Set<Role>): string[] {
  if (!SEARCHABLE.test(name)) return [];
  if (roles.has("call")) return [name];
  return unique([name, ...otherSpellings(name), ...(roles.has("string") ? nearMisses(name) : [])]);
}

export function isDistinctive({ name, kind }: Seed): boolean {
  return isCompound(name) || (kind === "string" && /\W/.test(name));
}

/** Whether a file defines what the seed means. */
export function isHomeOf({ symbols }: Seed, path: string): boolean {
  return symbols.some(({ file }) => file.path === path);
}

export function searchTerms(sightings: Sighting[]): string[] {
  return [...groupBy(sightings, ({ text }) => text)].flatMap(([name, group]) => termsOf(name, rolesOf(group)));
}

/** Resolves the sightings, and joins those that mean one thing. */
export async function seedsOf(sightings: Sighting[], { base, head }: Analysis, allowance: Allowance): Promise<Seed[]> {
  const meanings = new Map<Sighting, Meaning | undefined>();
  for (const [resolver, group] of groupBy(sightings, ({ isRemoved }) => (isRemoved ? base : head))) {
    const found = await resolver.sources.askWithin(allowance, group, (sighting) => meaningOf(sighting, resolver));
    const current =
      resolver === head
        ? found
        : await head.sources.askEach([...group.entries()], ([index, each]) =>
            inNewVersion(found[index] ?? UNKNOWN_MEANING, each, head),
          );
    group.forEach((sighting, index) => {
      meanings.set(sighting, current[index]);
    });
  }
  const meaning = (sighting: Sighting) => meanings.get(sighting) ?? UNKNOWN_MEANING;
  const scopeOf = (sighting: Sighting) => meaning(sighting).scope;
  // Everyone knows the platform's plain words.
  const current = sightings.filter((each) => !meaning(each).isExternal || isCompound(each.text));
  const keyOf = (sighting: Sighting) =>
    scopeOf(sighting)
      ? `${sighting.text} ${sighting.isRemoved ? sighting.from.path : sighting.file.path} ${scopeOf(sighting)}`
      : sighting.text;
  return [...groupBy(current, keyOf).values()].map((group) => {
    const weighed = group.map((each) =>
      meaning(each).isExternal ? { ...each, weight: each.weight * WEIGHT.externalWord } : each,
    );
    const best = weighed.reduce((a, b) => (b.weight > a.weight ? b : a));
    const symbols = unique(group.flatMap((each) => meaning(each).symbols));
    return {
      name: best.text,
      kind: kindOf(group, symbols),
      weight: combined(weighed),
      from: best.from,
      via: best.via,
      path: best.isRemoved ? best.from.path : best.file.path,
      seenAt: new Set(group.flatMap(({ file, line, isRemoved }) => (isRemoved ? [] : `${file.path}:${line}`))),
      roles: rolesOf(group),
      isMember: group.every(({ isMember, isChanged }) => isMember && !isChanged),
      isChanged: group.some(({ isChanged }) => isChanged),
      isUsed: group.some(({ isChanged, file, text, line }) => !isChanged && !file.blockNamed(text, line)),
      isRemoved: group.every(({ isRemoved }) => isRemoved),
      isDelta: group.some(({ isDelta }) => isDelta),
      symbols,
      scope: scopeOf(group[0] as Sighting),
    };
  });
}

/** Each further sighting adds less than the one before. */
function combined(sightings: Sighting[]): number {
  const weights = sightings.map(({ weight }) => weight).sort((a, b) => b - a);
  return weights.reduce((sum, weight, index) => sum + weight * WEIGHT.repeat ** index, 0);
}

function rolesOf(sightings: Sighting[]): Set<Role> {
  return new Set(sightings.map(({ role }) => role));
}

function kindOf(sightings: Sighting[], symbols: CodeSymbol[]): Seed["kind"] {
  if (symbols.some(({ definition }) => isType(definition))) return "type";
  if (symbols.some((symbol) => actsAsFunction(symbol) && symbol.definition.kind !== "property")) return "function";
  if (sightings.some(({ role }) => role === "call")) return "function";
  return symbols.length === 0 && sightings.some(({ role }) => role === "string") ? "string" : "value";
}

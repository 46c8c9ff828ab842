// Where the seeds stand in the repository: one search says in which files, and only the likeliest are read.
import type { Analysis } from "../../analysis/analysis.js";
import { heaviestFirst, unique } from "../../support/collections.js";
import { isTestPath } from "../../support/paths.js";
import { isType } from "../../syntax/facts.js";
import { type Block, STATEMENT } from "../../text/outline.js";
import { isCompound, isMemberAt, offsetsOf, type Role, roleAt } from "../../text/words.js";
import { type Nearness, pullOf } from "./nearness.js";
import { isDistinctive, isHomeOf, type Seed, termsOf } from "./seeds.js";
import type { TextFile, TextFiles } from "./text-file.js";
import { WEIGHT } from "./weights.js";

export interface Mention {
  file: TextFile;
  line: number;
  role: Role;
  /** The function or type that the line defines under the seed's name. */
  defines?: Block;
  /** It stands as a variable does: it is no member and no key. */
  isBare: boolean;
  /** A namesake is known to be something else. A relative is the same member of a related type. */
  verdict: "proven" | "relative" | "possible" | "namesake";
  /** How much of the seed's weight it draws, beside the seed's other mentions. */
  pull: number;
}

export interface Mentions {
  seed: Seed;
  all: Mention[];
  /** How many files hold the seed, and the pull that those which were not read are taken to have. */
  files: number;
  unread: number;
}

export interface Scene {
  analysis: Analysis;
  texts: TextFiles;
  nearness: Nearness;
}

const MAX_MENTIONS_PER_FILE = 60;
const MAX_FILE_LENGTH = 1_000_000;
const MAX_LINE_LENGTH = 400;
const CONDITION = /\b(?:if|elif|elsif|unless|while|case|switch)\b|&&|\|\|/;
/** What stands before a function's name where a header only declares it. */
const PROTOTYPE = /^(?!export|puts|print)(?:\w+[ *&]+){1,6}$/;
const KEY = /^\??(?::(?!=)|=[^=\s]|,?\s*$)/;
const MENTIONS_PER_UNREAD_FILE = 2;

export async function findMentions(seeds: Seed[], scene: Scene, maxFiles: number): Promise<Mentions[]> {
  const { analysis, texts, nearness } = scene;
  const { sources } = analysis.head;
  const holders = await sources.askEach(seeds, (seed) => holdersOf(seed, analysis));
  seeds.forEach((seed, index) => {
    nearness.noteHolders(seed, [...(holders[index]?.keys() ?? [])]);
  });

  const promise = new Map<string, number>();
  const pulls = seeds.map((seed, index) => {
    const isSure = isDistinctive(seed);
    const own = new Map<string, number>();
    let total = WEIGHT.crowd;
    holders[index]?.forEach((_, path) => {
      const pull = pullOf(nearness.of(path, seed), isSure);
      own.set(path, pull);
      total += pull;
    });
    own.forEach((pull, path) => {
      promise.set(path, (promise.get(path) ?? 0) + seed.weight * (isHomeOf(seed, path) ? 1 : pull / total));
    });
    return own;
  });
  const ranked = [...promise].sort(heaviestFirst).map(([path]) => path);
  const chosen = ranked.slice(0, maxFiles);
  await sources.ask(() => sources.preload(chosen));
  const read = new Set(chosen.filter((path) => (sources.text(path)?.length ?? 0) <= MAX_FILE_LENGTH));

  return seeds.map((seed, index) => {
    const found: Mentions = { seed, all: [], files: holders[index]?.size ?? 0, unread: 0 };
    holders[index]?.forEach((terms, path) => {
      const near = pulls[index]?.get(path) ?? 0;
      const file = read.has(path) ? texts.at(path) : undefined;
      if (file) found.all.push(...mentionsIn(file, seed, terms, near));
      else if (!read.has(path)) found.unread += near * MENTIONS_PER_UNREAD_FILE;
    });
    return found;
  });
}

/** For each file that may mention a seed, the terms to look for in it. */
function holdersOf(seed: Seed, { head, settings, uses }: Analysis): Map<string, string[]> {
  const own = [seed.path, ...seed.symbols.map(({ file }) => file.path)];
  const users = seed.symbols.flatMap((symbol) => uses.get(symbol)?.sites.map(({ file }) => file.path) ?? []);
  const known = unique([...own, ...users]).filter((path) => head.sources.snapshot.blobId(path) !== undefined);
  const holders = new Map(known.map((path) => [path, [seed.name]]));
  const terms = seed.scope && !isCompound(seed.name) ? [] : termsOf(seed.name, seed.roles);
  head.sources.expectSearch(terms);
  for (const term of terms) {
    const alone = [term];
    head.sources.mentioning(term).forEach((path) => {
      const earlier = holders.get(path);
      if (!earlier?.includes(term)) holders.set(path, earlier ? [...earlier, term] : alone);
    });
  }
  if (!settings.includeTests) for (const path of holders.keys()) if (isTestPath(path)) holders.delete(path);
  return holders;
}

function mentionsIn(file: TextFile, seed: Seed, terms: string[], near: number): Mention[] {
  const { lines } = file;
  const byLine = new Map<number, Mention>();
  for (const term of terms) {
    for (const offset of offsetsOf(term, lines.text)) {
      if (byLine.size >= MAX_MENTIONS_PER_FILE) break;
      const line = lines.lineAt(offset);
      const text = lines.slice(line);
      if (text.length > MAX_LINE_LENGTH || file.layout.isImport(line)) continue;
      const start = offset - lines.startOf(line);
      const isComment = file.layout.isComment(line) && !file.isDocument;
      const role = isComment ? "comment" : roleAt(text, start, start + term.length);
      const defines = role === "comment" || role === "string" ? undefined : file.blockNamed(term, line);
      // A function that names itself in a string does so for a log.
      if ((role === "string" || role === "comment") && !file.isDocument && file.functionAround(line)?.name === term)
        continue;
      if (!defines && role === "call" && PROTOTYPE.test(text.slice(0, start)) && !STATEMENT.test(text)) continue;
      const isBare =
        (role === "read" || role === "write") && !isMemberAt(text, start) && !KEY.test(text.slice(start + term.length));
      const pull =
        near *
        (term === seed.name ? 1 : WEIGHT.otherSpelling) *
        (file.isDocument ? WEIGHT.inComment : pullOfRole(role, seed)) *
        (CONDITION.test(text) ? WEIGHT.inCondition : 1);
      if (pull > (byLine.get(line)?.pull ?? 0))
        byLine.set(line, { file, line, role, defines, isBare, verdict: "possible", pull });
    }
  }
  if (byLine.size === 0) return [];
  // The tenth mention in a file says less than the only one in another.
  const share = (knowsOwner(file, seed) ? WEIGHT.knowsOwner : 1) / byLine.size ** WEIGHT.manyInFile;
  for (const mention of byLine.values()) mention.pull *= share;
  return [...byLine.values()];
}

/** A file that names a member's type is likelier to mean that member. */
function knowsOwner({ lines }: TextFile, { symbols: [symbol] }: Seed): boolean {
  const owner =
    symbol?.lineage.findLast((outer) => outer !== symbol && isType(outer.definition))?.name ?? symbol?.containerName;
  return owner !== undefined && lines.text.includes(owner);
}

function pullOfRole(role: Role, { kind, name }: Seed): number {
  if (role === "comment") return isCompound(name) ? WEIGHT.inComment : 0;
  if (role === "string")
    return kind === "string" ? WEIGHT.write : WEIGHT.inString * (isCompound(name) ? 1 : WEIGHT.plainWord);
  if (kind === "string") return isCompound(name) ? 1 : WEIGHT.plainWord;
  return role === "write" ? WEIGHT.write : 1;
}

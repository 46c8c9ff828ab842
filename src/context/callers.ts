import type { Analysis } from "../analysis/analysis.js";
import { isListed } from "../analysis/changed-symbols.js";
import { hasChangedSignature } from "../analysis/risk.js";
import { clip } from "../analysis/signature.js";
import type { Candidate } from "../pack/draft.js";
import type { Callers, CallSite } from "../pack/schema.js";
import type { CodeSymbol } from "../resolve/sources/source-file.js";
import { placeOf, type UseSite, type Uses } from "../resolve/uses/uses.js";
import { actsAsFunction } from "../resolve/uses/wrappers.js";
import { comparePlaces, groupBy, uniqueBy } from "../support/collections.js";
import { cellAt, isNotebook } from "../support/notebook/view.js";
import { isTestPath } from "../support/paths.js";
import { growing } from "./excerpt.js";
import { nameableSymbols, namedInText, type TextPlace } from "./named-in-text.js";
import { WORTH } from "./worth.js";

/** A use that the resolver found, or a place where only the text holds the name. */
interface Site extends TextPlace {
  proven: boolean;
  use?: UseSite;
}

const MAX_SITE_LENGTH = 140;
const FIRST_SITES = 3;
const MORE_SITES = 10;
/** Past this many sites, only those in a file not yet listed add anything. */
const MAX_REPEATED_SITES = 40;
const MAX_POSSIBLE_SITES = 10;
const MAX_SITES_PER_TEST = 2;
/** Where a type or a value is used matters less than where a function is called. */
const MAX_SITES_OF_OTHERS = 10;

/** The uses of each changed symbol. */
export async function callerCandidates(analysis: Analysis): Promise<Candidate<Callers>[]> {
  const { base, head, files, uses } = analysis;
  const changes = files.flatMap(({ symbols }) => symbols);
  const inText = await namedInText(nameableSymbols(files), analysis);
  const candidates = await head.sources.askEach(changes, (change) => {
    const symbol = change.after ?? change.before;
    const found = uses.get(symbol) ?? { sites: [], partial: false };
    const isAtRisk = !change.after || hasChangedSignature(change, { base: base.sources, head: head.sources });
    return callersOf(
      symbol,
      found,
      inText.get(symbol) ?? [],
      analysis,
      isAtRisk ? WORTH.callersAtRisk : WORTH.firstCallers,
    );
  });
  return candidates.flat();
}

export function callersOf(
  symbol: CodeSymbol,
  uses: Uses,
  inText: TextPlace[],
  analysis: Analysis,
  firstWorth: number,
): Candidate<Callers>[] {
  const { definition, file } = symbol;
  const isInSight = ({ path, line }: Site) => analysis.fileAt(path)?.lines.added.has(line) === true;
  const sites: Site[] = [
    ...uses.sites
      .filter(
        ({ file: user, reference: { start } }) => user !== file || start < definition.start || start >= definition.end,
      )
      .map((use) => ({ ...placeOf(use), proven: use.proven, use })),
    ...inText.map((place) => ({ ...place, proven: false })),
  ];
  // Uses that the symbol's own hunks show are not worth an entry.
  if (sites.every((site) => site.path === file.path && isInSight(site)) && !uses.partial) return [];
  const ranked = rank(sites, isInSight, actsAsFunction(symbol));
  const entry = (count: number): Callers => ({
    name: symbol.name,
    container: symbol.containerName,
    path: file.path,
    total: sites.filter(({ proven }) => proven).length,
    partial: uses.partial || sites.filter(({ proven }) => !proven).length > MAX_POSSIBLE_SITES || undefined,
    sites: ranked
      .slice(0, count)
      .map((site) => describe(site, analysis))
      .sort((a, b) => Number(a.possible ?? 0) - Number(b.possible ?? 0) || comparePlaces(a, b)),
  });
  const unseen = ranked.filter((site) => !isInSight(site)).length;
  const unseenWorth = actsAsFunction(symbol) ? firstWorth : WORTH.moreCallers;
  const worth = unseen === 0 ? WORTH.callersInSight : unseenWorth;
  const forms = growing([
    { item: entry(Math.min(unseen || FIRST_SITES, FIRST_SITES)), worth },
    {
      item: entry(Math.min(unseen, MORE_SITES)),
      worth: worth === WORTH.callersAtRisk ? WORTH.firstCallers : Math.min(worth, WORTH.moreCallers),
    },
    { item: entry(MAX_REPEATED_SITES), worth: WORTH.allCallers },
    { item: entry(ranked.length), worth: WORTH.allCallers },
  ]);
  return [{ forms, neededBy: [file.path] }];
}

/** Unseen before seen, proven before possible, a new file before a repeated one, and code before tests. */
function rank(all: Site[], isInSight: (site: Site) => boolean, isCallable: boolean): Site[] {
  const penalty = (site: Site) => (isInSight(site) ? 8 : 0) + (site.proven ? 0 : 4) + (isTestPath(site.path) ? 1 : 0);
  const sites = uniqueBy(
    all.toSorted((a, b) => penalty(a) - penalty(b)),
    ({ path, line }) => `${line} ${path}`,
  );
  const firsts = new Set(uniqueBy(sites, ({ path, proven }) => `${proven} ${path}`));
  const ranked = sites.toSorted((a, b) => penalty(a) - penalty(b) + (firsts.has(a) ? 0 : 2) - (firsts.has(b) ? 0 : 2));
  const possible = new Set(ranked.filter(({ proven }) => !proven).slice(0, MAX_POSSIBLE_SITES));
  const repeated = new Set(
    [...groupBy(ranked, ({ path }) => path)].flatMap(([path, own]) =>
      isTestPath(path) ? own.slice(MAX_SITES_PER_TEST) : [],
    ),
  );
  const kept = ranked.filter((site, index) => {
    if (repeated.has(site)) return false;
    return site.proven ? firsts.has(site) || (index < MAX_REPEATED_SITES && !isInSight(site)) : possible.has(site);
  });
  if (isCallable) return kept;
  // No compiler guards the possible ones, so many proven uses must not hide them all.
  const hidden = kept.slice(MAX_SITES_OF_OTHERS).filter(({ proven }) => !proven);
  return [...kept.slice(0, MAX_SITES_OF_OTHERS), ...hidden.slice(0, FIRST_SITES)];
}

function describe({ path, line, proven, use }: Site, { head }: Analysis): CallSite {
  const lines = head.sources.lines(path);
  const holder = use && callerOf(use);
  const cell = isNotebook(path) ? cellAt(lines.text, line)?.cell : undefined;
  return {
    path,
    line,
    text: clip(lines.slice(line).trim(), MAX_SITE_LENGTH),
    in: cell === undefined || (holder && actsAsFunction(holder)) ? nameOf(holder) : `cell ${cell}`,
    possible: proven ? undefined : true,
  };
}

function nameOf(holder: CodeSymbol | undefined): string | undefined {
  const isMember = holder?.definition.member || holder?.definition.owner !== undefined;
  return isMember && holder?.containerName ? `${holder.containerName}.${holder.name}` : holder?.name;
}

/** The named definition that holds a use. A test's title is too long to repeat at every site. */
export function callerOf({ file, reference }: UseSite): CodeSymbol | undefined {
  return file
    .symbol(reference.within)
    .lineage.find((symbol) => isListed(symbol) && symbol.definition.kind !== "callback");
}

import { type Analysis, isSkippedIn } from "../analysis/analysis.js";
import { ANY_ROOM } from "../analysis/room.js";
import { stepLimitWarnings } from "../analysis/unread-warnings.js";
import { callerOf, callersOf } from "../context/callers.js";
import { importCandidates } from "../context/imports.js";
import { namedInText } from "../context/named-in-text.js";
import { followWrappers, Needs } from "../context/needs.js";
import { leadsOfSymbol } from "../context/related/leads.js";
import { withRelatedCode } from "../context/related/related-code.js";
import { followTypes, typeCandidates } from "../context/types.js";
import { patternsOf } from "../context/usage-patterns.js";
import { WORTH } from "../context/worth.js";
import { candidate, type Draft } from "../pack/draft.js";
import { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol } from "../resolve/sources/source-file.js";
import { traitsOf } from "../resolve/types/traits.js";
import { findUses } from "../resolve/uses/uses.js";
import { unique } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { createReview } from "./create-review.js";
import { findSymbols } from "./find-symbol.js";
import type { Review } from "./review.js";
import type { Session } from "./session.js";

const SEARCH_BYTES = 8_000_000;
const MAX_CALLERS_FOLLOWED = 25;
const MAX_NAMESAKES_LISTED = 8;

/** A pack with no files: one definition, its types, its callers to a depth, and how they use it. */
export async function explainSymbol(session: Session, query: string, depth: number): Promise<Review> {
  if (!Number.isInteger(depth) || depth < 0) throw new InputError("depth must be a whole number, 0 or more.");
  const loaded = await session.settings();
  const { settings } = loaded;
  const sources = session.sources(await session.repository.workingTree(), loaded);
  const head = new Resolver(sources);
  const [symbol, ...namesakes] = await findSymbols(query, sources, session.repository);
  const analysis: Analysis = {
    settings,
    room: ANY_ROOM,
    base: head,
    head,
    files: [],
    fileAt: () => undefined,
    isSkipped: (path) => isSkippedIn(sources, path, loaded),
    references: [],
    callees: [],
    uses: new Map(),
    warnings: [],
  };
  const needs = new Needs();
  needs.add(symbol, WORTH.signal, []);
  await followWrappers(needs, analysis);
  await followTypes(needs, analysis);
  const callers = await callersToDepth(symbol, depth, analysis);
  const traits = await sources.ask(() => traitsOf(head, symbol));
  const patterns = patternsOf({ symbol, traits }, analysis.uses.get(symbol)?.sites ?? []).flat();
  const draft: Draft = {
    source: { kind: "worktree" },
    imports: await importCandidates(needs.values, analysis),
    typeDefinitions: await typeCandidates(needs.types, analysis),
    callers,
    similarPatterns: patterns.map((pattern) => candidate(pattern, WORTH.usagePattern, [])),
    warnings: [
      ...loaded.warnings,
      ...stepLimitWarnings(head),
      ...(namesakes.length > 0 ? [ambiguity(query, namesakes)] : []),
    ],
    relatedCode: [],
    guidelines: [],
    ...{ files: [], signals: [], upstream: [], downstream: [], related: [], tests: [], coChanged: [], unresolved: [] },
  };
  const leads = settings.includeRelated ? await leadsOfSymbol(symbol, analysis) : [];
  return createReview({
    draft: withRelatedCode(draft, leads, analysis),
    ...settings,
    stats: session.stats,
    sourceLine: (path, line) => sources.loadedLine(path, line),
  });
}

async function callersToDepth(symbol: CodeSymbol, depth: number, analysis: Analysis): Promise<Draft["callers"]> {
  const { head, uses, settings } = analysis;
  const entries: Draft["callers"] = [];
  let level = [symbol];
  for (let hop = 0; hop < depth && level.length > 0; hop++) {
    const queries = level.map((each) => ({ symbol: each, maxBytes: SEARCH_BYTES }));
    const found = await findUses(head, queries, { maxBytes: SEARCH_BYTES, includeTests: settings.includeTests });
    const inText = await namedInText(level, analysis);
    const worth = hop === 0 ? WORTH.callersAtRisk : WORTH.moreCallers;
    entries.push(
      ...(
        await head.sources.askEach([...found], ([each, own]) =>
          callersOf(each, own, inText.get(each) ?? [], analysis, worth),
        )
      ).flat(),
    );
    for (const [each, own] of found) uses.set(each, own);
    const holders = [...found.values()].flatMap(({ sites }) =>
      sites.flatMap((site) => (site.proven && callerOf(site)?.primary) || []),
    );
    level = unique(holders)
      .filter((holder) => !uses.has(holder))
      .slice(0, MAX_CALLERS_FOLLOWED);
  }
  return entries;
}

function ambiguity(query: string, others: CodeSymbol[]): string {
  const places = others.slice(0, MAX_NAMESAKES_LISTED).map(({ file, definition }) => `${file.path}:${definition.line}`);
  const more = others.length > places.length ? ` and ${others.length - places.length} more` : "";
  return `"${query}" is also defined at ${places.join(", ")}${more}. Give PATH:LINE to choose.`;
}

import { analyse } from "../changes/analysis.js";
import { type ChangedFile, readChangedFiles, type Versions } from "../changes/changed-files.js";
import { unreadWarnings } from "../changes/unread-warnings.js";
import type { Change } from "../diff/change.js";
import { extractContext } from "../extractors/draft.js";
import { similarCode } from "../extractors/similar-code.js";
import { WORTH } from "../extractors/worth.js";
import { coChanges } from "../git/history.js";
import { createReview } from "../pack/create-review.js";
import { candidate, type Draft } from "../pack/draft.js";
import type { Review } from "../pack/review.js";
import type { Signal } from "../pack/schema.js";
import type { Settings } from "../settings/settings.js";
import { expectSignalSearch, findSignals } from "../signals/index.js";
import { SharedSearch } from "../similarity/shared-search.js";
import type { Session } from "./session.js";

/** The pipeline: from a change to everything worth saying about it. */
export async function reviewChange(session: Session, change: Change, intent?: string): Promise<Review> {
  const loaded = await session.settings(change);
  const { settings, isIgnored } = loaded;
  const search = new SharedSearch(change.head);
  const versions = { base: session.sources(change.base, loaded), head: session.sources(search.leader, loaded) };
  const [history, files] = await Promise.all([
    coChanges(session.repository, change),
    session.timed("parse", () => readChangedFiles(change, versions, isIgnored)),
  ]);
  const store = session.store(search.follower, loaded);
  const unexpanded = new Set(files.filter((file) => file.unexpanded).map(({ path }) => path));
  const [{ context, signals, warnings }, similar] = await Promise.all([
    readCode(session, files, versions, settings).finally(() => search.release()),
    session.timed("similar", () =>
      similarCode({
        ...store,
        // Changed code is never a match, and which of theirs changed is not known.
        isHidden: (path, text) => unexpanded.has(path) || store.isHidden(path, text),
        changed: files.filter(({ after }) => after),
        includeTests: settings.includeTests,
        limit: settings.maxSimilarPatterns,
      }).finally(search.excuseFollower),
    ),
  ]);
  const reviewed = new Set(files.filter(({ skipped }) => !skipped).map(({ path }) => path));
  const draft: Draft = {
    ...context,
    source: change.source,
    intent: (intent ?? change.messages.join("\n\n")).trim() || undefined,
    signals: signals.map((signal) => candidate(signal, WORTH.signal, ownersOf(signal, reviewed))),
    coChanged: history
      .filter((entry) => reviewed.has(entry.with) && !versions.head.isHidden(entry.path))
      .map((entry) => candidate(entry, WORTH.coChanged, [entry.with])),
    similarPatterns: [...context.similarPatterns, ...similar.candidates],
    warnings: [
      ...change.warnings,
      ...loaded.warnings,
      ...unreadWarnings(files),
      ...warnings,
      ...similar.warnings,
      ...versions.head.crashedPaths.map((path) => `The parser failed on ${path}, so it gives no context.`),
    ],
  };
  await versions.head.settle(() => versions.head.preload(signals.map(({ path }) => path)));
  const sourceLine = (path: string, line: number) => versions.head.loadedLine(path, line);
  return createReview({ draft, ...settings, stats: session.stats, sourceLine });
}

/** The stages that share a resolver, which therefore run in turn. */
async function readCode(session: Session, files: ChangedFile[], versions: Versions, settings: Settings) {
  expectSignalSearch(files, versions.head);
  const analysis = await session.timed("resolve", () => analyse(files, versions, settings));
  const signals = await session.timed("signals", () => findSignals(analysis));
  return {
    signals,
    warnings: analysis.warnings,
    context: await session.timed("extract", () => extractContext(analysis)),
  };
}

/** The changed file that a signal belongs to: where it stands, or else where its cause does. */
function ownersOf({ path, evidence }: Signal, changed: Set<string>): string[] {
  return [path, ...evidence.map((place) => place.path)].filter((each) => changed.has(each)).slice(0, 1);
}

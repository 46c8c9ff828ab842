// One call of the library. This file is the pipeline; each stage's work lies in the folder that it is imported from.
import { analyse } from "../analysis/analysis.js";
import { readChangedFiles } from "../analysis/changed-files.js";
import { filesInSight, roomBeside } from "../analysis/room.js";
import { stepLimitWarnings, unreadWarnings } from "../analysis/unread-warnings.js";
import type { Change } from "../change/change.js";
import { coChangeCandidates } from "../context/co-changes.js";
import { extractContext } from "../context/context.js";
import { findGuidelines } from "../context/guidelines/guidelines.js";
import { expectNameSearch, nameableSymbols } from "../context/named-in-text.js";
import { findLeads, startOfChange } from "../context/related/leads.js";
import { withRelatedCode } from "../context/related/related-code.js";
import { signalCandidates } from "../context/signals.js";
import { similarCode } from "../context/similar-code.js";
import { coChanges } from "../git/history.js";
import { SharedSearch } from "../git/shared-search.js";
import type { Draft } from "../pack/draft.js";
import type { LoadedSettings } from "../settings/load.js";
import { expectSignalSearch, findSignals } from "../signals/signals.js";
import { printable, reviewOfPrintable } from "./create-review.js";
import { diffPlaces } from "./diff-places.js";
import { EarlierReview } from "./earlier-review.js";
import { notebookPlaces } from "./notebook-places.js";
import type { Review } from "./review.js";
import type { Session } from "./session.js";

interface Request {
  intent?: string;
  onePack?: boolean;
}

/** From a change to everything worth saying about it. */
export async function reviewChange(session: Session, change: Change, request: Request = {}): Promise<Review> {
  const loaded = await session.settings(change);
  const intent = (request.intent ?? change.messages.join("\n\n")).trim() || undefined;
  const asked = { intent, onePack: request.onePack };
  const earlier = new EarlierReview(session, change, loaded, asked);
  let draft = earlier.recall();
  if (!draft) {
    const { proposed, versions } = await propose(session, change, loaded, asked);
    draft = printable(proposed, loaded.settings.includeDiff);
    earlier.keep(draft, [versions.base, versions.head]);
  }
  const flagged = draft.signals.flatMap(({ forms }) => forms.flatMap(({ item }) => [item, ...item.evidence]));
  const head = session.sources(change.head, loaded);
  await head.askEach(flagged, ({ path }) => head.text(path));
  return reviewOfPrintable({
    ...loaded.settings,
    draft,
    stats: session.stats,
    sourceLine: (path, line) => head.loadedLine(path, line),
    placeInNotebook: await notebookPlaces(flagged, change.head),
    placeInDiff: diffPlaces(change.files, draft.files),
  });
}

async function propose(session: Session, change: Change, loaded: LoadedSettings, { intent, onePack }: Request) {
  if (change.files.length > 0) change.head.expectGrep?.();
  const { settings } = loaded;
  const search = new SharedSearch(change.head);
  const [forCode, forSimilar] = [search.join(), search.join()];
  const versions = { base: session.sources(change.base, loaded), head: session.sources(forCode.snapshot, loaded) };

  // Git reads the history beside all the stages. A failure is reported where it is awaited.
  const history = coChanges(session.repository, change);
  history.catch(() => {});
  const files = await session.timed("parse", () => readChangedFiles(change, versions, loaded));

  const room = roomBeside(files, settings, onePack);
  // These stages share a resolver, so they run in turn.
  async function readCode() {
    expectSignalSearch(files, versions.head);
    expectNameSearch(nameableSymbols(filesInSight(files, room)), versions.head);
    const start = settings.includeRelated ? startOfChange(filesInSight(files, room), versions, intent) : undefined;
    const analysis = await session.timed("resolve", () => analyse(files, versions, loaded, room));
    const signals = await session.timed("signals", () => findSignals(analysis));
    const context = await session.timed("extract", () => extractContext(analysis));
    const leads = start ? await session.timed("related", () => findLeads(start, analysis)) : [];
    return { analysis, context, leads, signals: await signalCandidates(signals, analysis) };
  }
  const store = session.store(forSimilar.snapshot, loaded);
  const [{ analysis, context, leads, signals }, similar] = await Promise.all([
    readCode().finally(forCode.leave),
    session.timed("similar", () => similarCode(files, store, settings, room)).finally(forSimilar.leave),
  ]);

  const guidelines = await session.timed("guidelines", () => findGuidelines(change, files, loaded));

  const draft: Draft = {
    ...context,
    source: change.source,
    intent,
    signals,
    coChanged: coChangeCandidates(await history, analysis),
    similarPatterns: [...context.similarPatterns, ...similar.candidates],
    relatedCode: [],
    guidelines: guidelines.candidates,
    warnings: [
      ...change.warnings,
      ...loaded.warnings,
      ...guidelines.warnings,
      ...unreadWarnings(files, versions.head),
      ...analysis.warnings,
      ...stepLimitWarnings(analysis.head, analysis.base),
      ...similar.warnings,
    ],
  };
  return { proposed: withRelatedCode(draft, leads, analysis), versions };
}

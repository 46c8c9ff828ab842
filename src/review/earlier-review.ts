// A change is often reviewed twice: for another format, by a job that is run again, or after a push that failed. All that
// the second review would work out is in the cache, under a key made of everything that the first one read.
import { createHash } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { Change } from "../change/change.js";
import type { Draft } from "../pack/draft.js";
import { readInstalled } from "../resolve/sources/installed.js";
import type { Sources } from "../resolve/sources/sources.js";
import type { LoadedSettings } from "../settings/load.js";
import { lexicalEmbedder } from "../similarity/embedding/lexical-embedder.js";
import { MANIFEST_KEY, manifestOf } from "../similarity/index/manifest.js";
import { entryKey } from "../store/keys.js";
import type { Session } from "./session.js";

interface Stored {
  draft: Draft;
  /** How many files it rests on. */
  files: number;
  /** No snapshot holds installed packages. This is each path that was tried, with a hash of its text if it had one. */
  installed: [path: string, hash: string][];
}

export class EarlierReview {
  private readonly key: string | undefined;

  /** `request` is whatever else the draft depends on. */
  constructor(
    private readonly session: Session,
    change: Change,
    loaded: LoadedSettings,
    request: unknown,
  ) {
    this.key = keyOf(session, change, loaded, request);
  }

  recall(): Draft | undefined {
    const { cache, loader, repository } = this.session;
    const [bytes] = this.key ? cache.get([this.key]) : [];
    if (!bytes) return undefined;
    const { draft, files, installed }: Stored = JSON.parse(inflateRawSync(bytes).toString());
    if (installed.some(([path, hash]) => hashOf(readInstalled(repository.root, path)) !== hash)) return undefined;
    loader.cacheHits += files;
    return draft;
  }

  /** `draft` must be masked: the cache is no place for a secret that was never committed. */
  keep(draft: Draft, read: Sources[]): void {
    const { cache, loader, repository } = this.session;
    // The next review may have what this one lacked.
    if (!this.key || repository.objects.hasMissed || loader.crashedBlobs.size > 0) return;
    const installed = read.flatMap(({ installedTexts }) => [...installedTexts]);
    const stored: Stored = {
      draft,
      files: loader.parsed + loader.cacheHits,
      installed: [...new Map(installed)].map(([path, text]) => [path, hashOf(text)]),
    };
    cache.put(this.key, deflateRawSync(JSON.stringify(stored), { level: 1 }));
  }
}

/** Undefined where something that no key can hold takes part: other checkouts, what a partial clone has fetched, or a model. */
function keyOf(session: Session, { base, head, ...change }: Change, loaded: LoadedSettings, request: unknown) {
  const { cache, repository, others } = session;
  if (!cache.directory || change.files.length === 0 || !others.isEmpty || repository.isPartialClone()) return undefined;
  const [manifest] = cache.get([MANIFEST_KEY]);
  if (manifest && manifestOf(manifest).embedder !== lexicalEmbedder.id) return undefined;
  const versions = [base, head, loaded.trusted ?? base].map((snapshot) => snapshot.identity?.());
  if (versions.includes(undefined)) return undefined;
  const { ignoreText, warnings } = loaded;
  const settings = { ...loaded.settings, failOn: undefined };
  // Node's version decides which modules and globals are built in.
  const machine = [process.version, repository.shallowCommits()];
  const inputs = [versions, change, request, settings, ignoreText, warnings, manifest?.toString(), machine];
  return entryKey("review", hashOf(JSON.stringify(inputs)));
}

function hashOf(text: string | undefined): string {
  return text === undefined ? "" : createHash("sha1").update(text).digest("hex");
}

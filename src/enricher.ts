import { resolve } from "node:path";
import type { ChangeRequest } from "./change/change.js";
import { readChange } from "./change/read-change.js";
import { readSnippet } from "./change/snippet.js";
import { LANGUAGES } from "./languages/registry.js";
import type { MapRequest, RepositoryMap } from "./map/types.js";
import type { Pack } from "./pack/schema.js";
import type { EnricherOptions } from "./review/options.js";
import type { Review } from "./review/review.js";
import { reviewChange } from "./review/review-change.js";
import { Session } from "./review/session.js";
import type { StoreContext } from "./similarity/index/operations.js";
import type {
  CleanupSummary,
  IndexOptions,
  IndexSummary,
  SearchOptions,
  SearchResult,
  Status,
  WatchOptions,
} from "./similarity/types.js";
import type { CallOptions } from "./support/call-options.js";

export type { EnricherOptions };

export interface ReviewRequest extends ChangeRequest, CallOptions {
  /** What the author set out to do. The default is the commit messages of the change. */
  intent?: string;
  /** Tells `analyze` that the review will not be split, so that it seeks no more context than one pack can hold. */
  onePack?: boolean;
}

export interface SnippetRequest extends CallOptions {
  fileName: string;
  changedCode: string;
  /** Needed only when the file's name has no known extension. */
  language?: string;
  /** Where the file is, when `fileName` is only its name. */
  fullFilePath?: string;
}

/** Looks up the context of changes in one repository. Every call sees the repository as it is at that moment. */
export class ContextEnricher {
  private readonly running = new Set<Promise<unknown>>();
  private readonly watches = new Set<AbortController>();

  constructor(private readonly options: EnricherOptions = {}) {}

  /** The pack for a change, within the budget when printed as one line of JSON. */
  async review(request: ReviewRequest = {}): Promise<Pack> {
    return (await (await this.analyze({ ...request, onePack: true })).fit()).pack;
  }

  /** Everything known about a change, to be fitted to the budget in any format, or split. */
  analyze(request: ReviewRequest = {}): Promise<Review> {
    return this.runReview(async (session) => {
      const change = await session.timed("diff", () => readChange(session.repository, request));
      return reviewChange(session, change, request);
    }, request);
  }

  /** The pack for one snippet of one file, as if the snippet had just been added. */
  async enrich(snippet: SnippetRequest): Promise<Pack> {
    const review = await this.runReview(
      async (session) =>
        reviewChange(session, await readSnippet(session.repository, withExtension(snippet)), { onePack: true }),
      snippet,
    );
    return (await review.fit()).pack;
  }

  /** One definition, named by `NAME`, `Class.method` or `PATH:LINE`, with its types, callers and usage patterns. */
  symbol(query: string, { depth = 1, ...call }: { depth?: number } & CallOptions = {}): Promise<Review> {
    return this.runReview(async (session) => {
      const { explainSymbol } = await import("./review/explain-symbol.js");
      return session.timed("lookup", () => explainSymbol(session, query, depth));
    }, call);
  }

  /** An outline of the repository within a budget: its folders, and the definitions that the rest depends on most. */
  map(request: MapRequest = {}): Promise<RepositoryMap> {
    return this.run(async (session) => {
      const { mapRepository } = await import("./review/map-repository.js");
      return mapRepository(session, { ...request, budget: request.budget ?? this.options.budget });
    }, request);
  }

  search(query: string, options?: SearchOptions): Promise<SearchResult[]> {
    return this.withStore(
      async (store) => (await import("./similarity/search/search.js")).search(store, query, options),
      options,
    );
  }

  index(options?: IndexOptions): Promise<IndexSummary> {
    return this.withStore(async (store) => (await storeOperations()).buildIndex(store, options), options);
  }

  /** Indexes, and again after each change to the working tree, until its `signal` or `close()` ends it. */
  watchIndex(options: WatchOptions = {}): Promise<void> {
    const stop = new AbortController();
    this.watches.add(stop);
    const watch = import("./similarity/watch/watch-index.js").then(({ watchIndex }) =>
      watchIndex(resolve(this.options.root ?? "."), (each) => this.index(each), options, stop),
    );
    return this.track(watch.finally(() => this.watches.delete(stop)));
  }

  status(): Promise<Status> {
    return this.withStore(async (store) => (await storeOperations()).readStatus(store));
  }

  pruneCache(): Promise<CleanupSummary> {
    return this.withStore(async (store) => (await storeOperations()).pruneCache(store));
  }

  clearCache(): Promise<CleanupSummary> {
    return this.run(async ({ cache }) => (await storeOperations()).clearCache(cache));
  }

  /** Ends any watch. Resolves when every call under way has ended, and with it every process and file that it opened. */
  async close(): Promise<void> {
    for (const watch of this.watches) watch.abort();
    await Promise.allSettled(this.running);
  }

  private run<T>(work: (session: Session) => Promise<T>, options?: CallOptions): Promise<T> {
    return this.track(Session.run(this.options, work, options));
  }

  private track<T>(work: Promise<T>): Promise<T> {
    const call = work.finally(() => this.running.delete(call));
    this.running.add(call);
    return call;
  }

  private runReview(work: (session: Session) => Promise<Review>, options: CallOptions): Promise<Review> {
    return this.run(async (session) => session.others.namedIn(await work(session)), options);
  }

  private withStore<T>(work: (store: StoreContext) => Promise<T>, options?: CallOptions): Promise<T> {
    return this.run(
      async (session) => work(session.store(await session.repository.workingTree(), await session.settings())),
      options,
    );
  }
}

function storeOperations() {
  return import("./similarity/index/operations.js");
}

/** Languages are told apart by extension, so a bare name gets that of the language given. */
function withExtension(snippet: SnippetRequest): SnippetRequest {
  const { fileName, fullFilePath, language } = snippet;
  if (fullFilePath !== undefined || typeof fileName !== "string" || /\.\w+$/.test(fileName)) return snippet;
  const extension = LANGUAGES.find(({ name }) => name === language?.toLowerCase())?.extensions[0] ?? "";
  return { ...snippet, fileName: fileName + extension };
}

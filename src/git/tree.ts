import { compareText } from "../support/collections.js";
import { once } from "../support/concurrency.js";
import { isNotebook } from "../support/notebook/view.js";
import { isMediaPath } from "../support/paths.js";
import { type Content, type Entry, isRegular, SYMLINK_MODE } from "./content.js";
import type { Git } from "./git.js";
import { grepTree } from "./grep.js";
import { type Listing, sortedIndex } from "./listing.js";
import type { Objects } from "./objects.js";
import type { RepositoryWords, Searchable } from "./repository-words.js";
import type { Snapshot } from "./snapshot.js";

/** What git knows of a snapshot. */
export interface Origin {
  git: Git;
  objects: Objects;
  words: RepositoryWords;
  listing: Listing;
  /** Tells which of the listed files are the same on disk. */
  checkedOut(): Promise<(path: string) => boolean>;
  /** A time, in milliseconds, that is no later than that check. */
  checkedAt: number;
  /** Files on disk that may have changed and could not be opened. */
  unreadable?: readonly string[];
  /** The ids of listed files that a partial clone has not fetched. */
  unfetched(): Promise<ReadonlySet<string>>;
}

/** Paths that differ from the listing; undefined removes one. */
export type Overrides = ReadonlyMap<string, Entry | undefined>;

/** Every kind of snapshot: a listing from git, and the few paths that differ from it. */
export class Tree implements Snapshot {
  #paths: readonly string[] | undefined;
  /** A search has git compare the checkout, which is not worth doing for a few reads. */
  #isSearched = false;

  constructor(
    readonly origin: Origin,
    readonly overrides: Overrides = new Map(),
  ) {}

  get paths(): readonly string[] {
    this.#paths ??= this.#mergePaths();
    return this.#paths;
  }

  /** Symlinks and submodules have entries too. */
  entry(path: string): Entry | undefined {
    return this.overrides.has(path) ? this.overrides.get(path) : this.origin.listing.entry(path);
  }

  blobId(path: string): string | undefined {
    const entry = this.entry(path);
    return isRegular(entry) ? entry.id : undefined;
  }

  async read(path: string): Promise<string | undefined> {
    return (await this.#content(path))?.text;
  }

  async #content(path: string): Promise<Content | undefined> {
    const entry = this.entry(path);
    // Asking git for an unfetched object ends its process.
    if (!isRegular(entry) || (!entry.load && (await this.origin.unfetched()).has(entry.id))) return undefined;
    const { git, objects, checkedOut } = this.origin;
    const isOnDisk = this.#isSearched && !entry.load && (await checkedOut())(path);
    return objects.read(entry, path, isOnDisk ? `${git.directory}/${path}` : undefined);
  }

  async readStored(path: string): Promise<string | undefined> {
    const entry = this.entry(path);
    const isReadable = entry && (await this.read(path)) !== undefined;
    return isReadable ? (await this.origin.objects.readStored(entry, path)).text : undefined;
  }

  async linkTarget(path: string): Promise<string | undefined> {
    const entry = this.entry(path);
    if (entry?.mode !== SYMLINK_MODE || (!entry.load && (await this.origin.unfetched()).has(entry.id)))
      return undefined;
    return (await this.origin.objects.read(entry)).text;
  }

  async grep(terms: readonly string[], extensions: readonly string[]): Promise<Map<string, string[]>> {
    const { searchable, finish } = await this.#startSearch();
    return grepTree(searchable, await finish(), terms, extensions);
  }

  identity(): string {
    const overrides = [...this.overrides].map(([path, entry]) => JSON.stringify([path, entry?.mode, entry?.id]));
    return [this.origin.listing.identity, ...overrides.sort(compareText)].join();
  }

  expectGrep(): void {
    // A failure is reported by the search itself.
    this.#startSearch().catch(() => {});
  }

  with(overrides: Iterable<readonly [string, Entry | undefined]>): Tree {
    return new Tree(this.origin, new Map([...this.overrides, ...overrides]));
  }

  readonly #startSearch = once(async () => {
    const { git, words, checkedOut, checkedAt } = this.origin;
    this.#isSearched = true;
    const searchable: Searchable = {
      directory: git.directory,
      checkedAt,
      paths: this.paths.filter((path) => !isMediaPath(path)),
      blobId: (path) => this.blobId(path),
      isEdited: (path) => this.overrides.has(path),
      content: (path) => this.#content(path),
      onDisk: async () => {
        const isPristine = await checkedOut();
        return (path) => !this.overrides.has(path) && isPristine(path) && !isNotebook(path);
      },
    };
    return { searchable, finish: await words.start(searchable) };
  });

  #mergePaths(): readonly string[] {
    const { files } = this.origin.listing;
    if (this.overrides.size === 0) return files;
    const runs: string[][] = [];
    let next = 0;
    for (const path of [...this.overrides.keys()].sort(compareText)) {
      const index = sortedIndex(files, path);
      runs.push(files.slice(next, index));
      if (isRegular(this.overrides.get(path))) runs.push([path]);
      next = files[index] === path ? index + 1 : index;
    }
    return [...runs, files.slice(next)].flat();
  }
}

// Reads a repository and never writes to it. Every version of its files is a `Snapshot`.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { once } from "../support/concurrency.js";
import { InputError } from "../support/errors.js";
import { readCheckout } from "./checkout.js";
import { Git } from "./git.js";
import { Listing } from "./listing.js";
import { type Location, locate } from "./locate.js";
import { Objects } from "./objects.js";
import { RepositoryWords } from "./repository-words.js";
import { unshallowFix } from "./shallow.js";
import { Tree } from "./tree.js";
import { readWorkingTree } from "./working-tree.js";

/** How `git rev-list` names the index. */
const INDEX = "--indexed-objects";

/** A git repository, only ever read. */
export class Repository {
  /** The top of the working tree; git's own folder in a bare repository. */
  readonly root: string;
  /** Git's folder that all worktrees share. */
  readonly commonDir: string;
  /** The start folder under the root, with `/` separators and none at its end; "" at the root. */
  readonly prefix: string;
  /** Runs git at the root. */
  readonly git: Git;
  readonly objects: Objects;
  readonly words = new RepositoryWords();

  private constructor(private readonly location: Location) {
    this.root = location.root;
    this.commonDir = location.commonDir;
    this.prefix = location.prefix;
    this.git = new Git(location.root, location.environment);
    this.objects = new Objects(this.git, location.algorithm);
  }

  static async open(directory: string): Promise<Repository> {
    return new Repository(await locate(directory));
  }

  /** The id of the tree with no files, which git knows without storing it. */
  get emptyTree(): string {
    return this.objects.idOf(new Uint8Array(), "tree");
  }

  /** The commits at which a shallow clone's history is cut; none in a full clone. */
  shallowCommits(): string[] {
    return readIds(join(this.commonDir, "shallow"));
  }

  /** Whether a remote has promised objects that may not be here. */
  isPartialClone(): boolean {
    const packs = join(this.commonDir, "objects", "pack");
    return existsSync(packs) && readdirSync(packs).some((name) => name.endsWith(".promisor"));
  }

  /** The commits being merged into HEAD, while a merge is in progress. */
  mergeHeads(): string[] {
    return readIds(join(this.location.gitDir, "MERGE_HEAD"));
  }

  /** The commit id for each revision, or undefined. They reach git as data, so none can act as an option. */
  resolveCommits(revisions: readonly string[]): Promise<(string | undefined)[]> {
    return Promise.all(
      revisions.map((revision) => {
        if (!revision || /[\n\r\0]/.test(revision)) return undefined;
        // A search of commit messages takes the rest of the line as its pattern.
        return this.objects.resolve(revision.startsWith(":/") ? revision : `${revision}^{commit}`);
      }),
    );
  }

  async snapshotAt(revision: string): Promise<Tree> {
    const [commit] = await this.resolveCommits([revision]);
    if (!commit) throw this.unknownRevision(revision);
    return this.snapshotOf(commit);
  }

  /** Like `snapshotAt`, for an id that is already resolved. */
  async snapshotOf(id: string): Promise<Tree> {
    const source = this.#source();
    const { git } = source;
    const listing = await Listing.ofTree(git, id);
    const checkedOut = once(async () => {
      // Only a shortcut: a bare repository or a broken index does without it.
      const checkout = await readCheckout(git).catch(() => undefined);
      const differing = checkout && listing.pathsUnlike(checkout.listing);
      return (path: string) => checkout?.isPristine(path) === true && !differing?.has(path);
    });
    return new Tree({ ...source, listing, checkedOut, unfetched: this.#unfetchedIn(id) });
  }

  /** The index. A path in conflict has our side. */
  async staged(): Promise<{ tree: Tree; conflicts: ReadonlySet<string> }> {
    const source = this.#withWorkingTree().#source();
    const { listing, conflicts, isPristine } = await readCheckout(source.git);
    const checkedOut = async () => isPristine;
    return {
      tree: new Tree({ ...source, listing, checkedOut, unfetched: this.#unfetchedIn(INDEX) }),
      conflicts,
    };
  }

  /** The files on disk as they are now, untracked ones included and ignored ones not. */
  async workingTree(): Promise<Tree> {
    return readWorkingTree({ ...this.#withWorkingTree().#source(), unfetched: this.#unfetchedIn(INDEX) });
  }

  unknownRevision(revision: string): InputError {
    const fix =
      this.shallowCommits().length > 0
        ? `This clone is shallow. ${unshallowFix()}`
        : "Check its spelling, or fetch it.";
    return new InputError(`Unknown revision ${JSON.stringify(revision)}. ${fix}`);
  }

  async close(): Promise<void> {
    await Promise.all([this.git.stop(), this.words.close(), this.objects.close()]);
  }

  #source() {
    const { git, objects, words } = this;
    return { git, objects, words, checkedAt: Date.now() };
  }

  #unfetchedIn(version: string): () => Promise<ReadonlySet<string>> {
    return once(async () => {
      if (!this.isPartialClone()) return new Set();
      const args = ["rev-list", "--objects", "--missing=print", "--no-walk", "--quiet", version, "--"];
      return new Set((await this.git.attempt(args)).stdout.match(/(?<=^\?)\w+/gm));
    });
  }

  #withWorkingTree(): this {
    if (!this.location.bare) return this;
    throw new InputError(`${this.root} has no working tree. Name a range or a commit, or run ctx in a checkout.`);
  }
}

function readIds(file: string): string[] {
  return (existsSync(file) && readFileSync(file, "latin1").match(/^[0-9a-f]{40,}$/gm)) || [];
}

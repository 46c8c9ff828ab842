import { basename, dirname, resolve } from "node:path";
import { withMounts } from "../git/mounted.js";
import { Repository } from "../git/repository.js";
import type { Snapshot } from "../git/snapshot.js";
import type { Render } from "../pack/fit.js";
import { loadIgnoreRules } from "../settings/load.js";
import type { IsIgnored } from "../settings/parse.js";
import { uniqueBy } from "../support/collections.js";
import { InputError } from "../support/errors.js";
import { mountedPath, unmount, withRepos } from "../support/mounts.js";
import { renderJsonLine } from "./create-review.js";
import type { Review } from "./review.js";

/** The checkouts that the option `with` names, as they are on disk. They are only read: their facts go to this repository's cache. */
export class OtherRepositories {
  readonly warnings: string[] = [];
  private readonly opened: Repository[] = [];
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly ignoreRules = new Map<string, IsIgnored>();

  /** `folders` are relative to `start`. */
  async open(folders: readonly string[], start: string, own: Repository): Promise<void> {
    const checkouts = [];
    for (const given of folders) checkouts.push(await this.checkoutAt(given, resolve(start, given), own));
    const distinct = uniqueBy(checkouts, ({ repository }) => repository.root);
    for (const { repository, folder, given } of distinct) {
      const hasNamesake = distinct.some(
        (other) => other.folder !== folder && basename(other.folder) === basename(folder),
      );
      const name = hasNamesake ? `${basename(dirname(folder))}/${basename(folder)}` : basename(folder);
      if (this.snapshots.has(name))
        throw new InputError(`--with names two folders called ${name}. Rename one of them.`);
      const warnings: string[] = [];
      try {
        this.ignoreRules.set(name, await loadIgnoreRules(repository.root, warnings));
      } catch (error) {
        throw error instanceof InputError ? new InputError(`--with ${given}: ${error.message}`) : error;
      }
      this.warnings.push(...warnings.map((warning) => `In ${name}, ${warning}`));
      this.snapshots.set(name, await repository.workingTree());
    }
  }

  get isEmpty(): boolean {
    return this.snapshots.size === 0;
  }

  mountIn(snapshot: Snapshot): Snapshot {
    return withMounts(snapshot, this.snapshots);
  }

  /** Each repository's ignore file decides about its own paths only. */
  ignoring(isIgnoredHere: IsIgnored): IsIgnored {
    if (this.isEmpty) return isIgnoredHere;
    return (mounted) => {
      const { repo, path } = unmount(mounted);
      return repo === undefined ? isIgnoredHere(path) : this.ignoreRules.get(repo)?.(path) !== false;
    };
  }

  /** The review as its readers see it, with `repo` and `path` in place of each mounted path. */
  namedIn(review: Review): Review {
    if (this.isEmpty) return review;
    const named =
      (render: Render = renderJsonLine): Render =>
      (pack) =>
        render(withRepos(pack));
    return {
      ...review,
      signals: withRepos(review.signals),
      sourceLine: (path, line, repo) => review.sourceLine(mountedPath(repo, path), line),
      fit: async (render, options) => withRepos(await review.fit(named(render), options)),
      split: async (render, options) => withRepos(await review.split(named(render), options)),
    };
  }

  async close(): Promise<void> {
    await Promise.all(this.opened.map((repository) => repository.close()));
  }

  private async checkoutAt(given: string, folder: string, own: Repository) {
    const refusal = (reason: string) =>
      new InputError(`--with ${given}: ${reason} Name the top folder of another checkout.`);
    const repository = await Repository.open(folder).catch((error) => {
      const isAbsent =
        error instanceof InputError && /^There is no folder|is not in a git repository/.test(error.message);
      throw isAbsent ? refusal("that is not a git repository.") : error;
    });
    this.opened.push(repository);
    if (repository.prefix !== "") throw refusal("that is not a git repository, but a folder inside one.");
    if (repository.root === repository.commonDir) throw refusal("that repository has no working tree.");
    if (repository.root === own.root) throw refusal("that is the repository under review.");
    return { repository, folder, given };
  }
}

import type { Repository } from "../git/repository.js";
import { InputError } from "../support/errors.js";
import { type CiBase, ciBase } from "./ci.js";
import { type Base, shortName, USUAL_DEFAULTS, unusualDefaultBranch } from "./default-branch.js";

export const NO_COMMITS = "This repository has no commits yet. Commit first, or review the index with --staged.";

/** HEAD, and the commit that the working tree is compared with. */
export async function findBase(
  repository: Repository,
  given: string | undefined,
): Promise<{ head: string; base: string; warnings: string[] }> {
  const ci = given === undefined ? ciBase(repository.root) : undefined;
  // A CI checkout has `origin/main` and no `main`.
  const candidates = given === undefined ? (ci?.candidates ?? USUAL_DEFAULTS) : [given, `refs/remotes/origin/${given}`];
  const [head, ...commits] = await repository.resolveCommits(["HEAD", ...candidates]);
  if (!head) throw new InputError(NO_COMMITS);

  if (ci?.mergeCommit === head) {
    const [target, source] = await repository.resolveCommits([`${head}^1`, `${head}^2`]);
    if (target && source) return { head, base: target, warnings: [] };
  }
  const index = commits.findIndex(Boolean);
  const commit = commits[index];
  if (!commit && given !== undefined) throw repository.unknownRevision(given);
  if (!commit && ci) throw missingCiBase(repository, ci);
  const base = commit ? { name: shortName(candidates[index] ?? ""), commit } : await unusualDefaultBranch(repository);

  const shallow = repository.shallowCommits().length > 0;
  if (given === undefined && !ci && shallow && (!base || (!commit && base.commit === head))) {
    throw new InputError(
      "This shallow clone does not have the default branch. Fetch it with: " +
        "git fetch --unshallow origin '+refs/heads/*:refs/remotes/origin/*', or review uncommitted changes with --base HEAD.",
    );
  }
  if (!base) {
    const warning = "No default branch was found, so only uncommitted changes are reviewed. Name one with --base.";
    return { head, base: head, warnings: [warning] };
  }
  // During a merge the working tree already holds the other side, which is no part of this change.
  const tips = [head, ...repository.mergeHeads().filter(() => base.commit !== head)];
  return { head, base: await mergeBase(repository, base, tips), warnings: [] };
}

/** The commit at which `tips` left `base`. In a shallow clone, only when the missing history cannot hold a better one. */
export async function mergeBase(repository: Repository, base: Base, tips: readonly string[]): Promise<string> {
  if (tips.includes(base.commit)) return base.commit;
  const found = (await repository.git.attempt(["merge-base", base.commit, ...tips])).stdout.trim();
  const cuts = repository.shallowCommits();
  if (cuts.length === 0) {
    if (found) return found;
    throw new InputError(`${base.name} shares no history with this change. Name another base, or compare with A..B.`);
  }
  if (found === base.commit || tips.includes(found)) return found;
  const since = found && (await repository.git.run(["rev-list", base.commit, ...tips, `^${found}`, "--"]));
  if (found && !cuts.some((cut) => since.includes(cut))) return found;
  throw new InputError(`This clone is too shallow to find the merge base with ${base.name}. ${unshallowFix()}`);
}

export function unshallowFix(refspec = ""): string {
  const fix = `Run: git fetch --unshallow${refspec}`;
  if (process.env.GITHUB_ACTIONS) return `${fix} (or set fetch-depth: 0 on actions/checkout)`;
  return process.env.GITLAB_CI ? `${fix} (or set GIT_DEPTH: "0" on the job)` : fix;
}

function missingCiBase(repository: Repository, { branch, candidates }: CiBase): InputError {
  const refspec = ` origin +refs/heads/${branch}:refs/remotes/origin/${branch}`;
  if (repository.shallowCommits().length > 0) {
    return new InputError(`This shallow clone does not have the base on ${branch}. ${unshallowFix(refspec)}`);
  }
  const fetch = candidates.some((name) => name.startsWith("refs/")) ? refspec : ` origin ${candidates[0]}`;
  return new InputError(`This clone does not have the base on ${branch}. Run: git fetch${fetch}`);
}

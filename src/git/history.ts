import { compareText, getOrCreate, uniqueBy } from "../support/collections.js";
import { isLockFile } from "../support/paths.js";
import type { Repository } from "./repository.js";
import type { Snapshot } from "./snapshot.js";

/** `path` was part of `together` of the last `of` commits that changed `with`. */
export interface CoChange {
  path: string;
  with: string;
  together: number;
  of: number;
}

/** The parts of a change that history needs. */
interface ChangedPaths {
  files: readonly { path: string; oldPath?: string; status: string }[];
  filteredOut: readonly string[];
  head: Snapshot;
  baseCommit?: string;
}

const RECENT_COMMITS = 500;
/** A commit of more files than this is a release, a reformat or a move, and ties nothing together. */
const SWEEPING_FILES = 20;
const MIN_TOGETHER = 3;
const MIN_SHARE = 0.75;

/** Files that nearly always changed together with a changed file and are missing from this change, surest first. */
export async function coChanges(repository: Repository, change: ChangedPaths): Promise<CoChange[]> {
  const changed = new Map(
    change.files
      .filter(({ status, path }) => status !== "added" && status !== "copied" && !isLockFile(path))
      .map(({ path, oldPath }) => [oldPath ?? path, path]),
  );
  if (!change.baseCommit || changed.size === 0 || repository.shallowCommits().length > 0) return [];

  const commitsOf = new Map<string, string[][]>();
  for (const commit of await recentCommits(repository, change.baseCommit)) {
    for (const path of commit) if (changed.has(path)) getOrCreate(commitsOf, path, () => []).push(commit);
  }

  const present = new Set([...change.files.map(({ path }) => path), ...change.filteredOut]);
  const candidates: CoChange[] = [];
  for (const [oldPath, commits] of commitsOf) {
    const counts = new Map<string, number>();
    for (const path of commits.flat()) counts.set(path, (counts.get(path) ?? 0) + 1);
    for (const [path, together] of counts) {
      if (together < MIN_TOGETHER || together < commits.length * MIN_SHARE) continue;
      if (path === oldPath || present.has(path) || change.head.blobId(path) === undefined) continue;
      candidates.push({ path, with: changed.get(oldPath) ?? oldPath, together, of: commits.length });
    }
  }
  // One more commit in the divisor ranks 9 of 10 above 3 of 3.
  const strength = ({ together, of }: CoChange) => together / (of + 1);
  candidates.sort((a, b) => strength(b) - strength(a) || compareText(a.path, b.path) || compareText(a.with, b.with));
  return uniqueBy(candidates, ({ path }) => path);
}

/** The paths of each ordinary commit. Only trees are read, and none is fetched. */
async function recentCommits(repository: Repository, from: string): Promise<string[][]> {
  const { stdout, exitCode } = await repository.git.attempt([
    ...["log", `--max-count=${RECENT_COMMITS}`, "--min-parents=1", "--max-parents=1", "--format=%x00/", "-z"],
    ...["--name-only", "--no-renames", "--no-show-signature", "--no-color", "--no-notes", "-O/dev/null", from, "--"],
  ]);
  if (exitCode !== 0) return [];
  return stdout
    .split(/\0\/\0\n?/)
    .map((commit) => commit.split("\0").filter((path) => path !== "" && !isLockFile(path)))
    .filter((paths) => paths.length <= SWEEPING_FILES);
}

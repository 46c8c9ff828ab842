import { compareText, getOrCreate, uniqueBy } from "../support/collections.js";
import { isLockFile, isTestPath } from "../support/paths.js";
import { parseDifferences } from "./listing.js";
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
  base: Snapshot;
  head: Snapshot;
  baseCommit?: string;
}

const RECENT_COMMITS = 500;
/** A commit of more files than this is a release, a reformat or a move, and ties nothing together. */
const SWEEPING_FILES = 20;
/** Looking for this many paths in a commit's record is quicker than taking it apart. */
const FEW_FILES = 20;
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
  const reachedBase = new Set<string>();
  const mayMatter = (raw: string) => changed.size > FEW_FILES || [...changed.keys()].some((path) => raw.includes(path));
  for (const commit of (await recentCommits(repository, change.baseCommit)).filter(mayMatter).map(parseDifferences)) {
    const paths = commit.map(({ path }) => path).filter((path) => !isLockFile(path));
    for (const { path, after } of commit) {
      if (!changed.has(path)) continue;
      // A patch may be committed already. The commits after its base version are the change, not its history.
      if (!reachedBase.has(path) && after && after.id === change.base.blobId(path)) {
        reachedBase.add(path);
        commitsOf.delete(path);
      }
      if (paths.length <= SWEEPING_FILES) getOrCreate(commitsOf, path, () => []).push(paths);
    }
  }

  const present = new Set([...change.files.map(({ path }) => path), ...change.filteredOut]);
  const candidates: CoChange[] = [];
  for (const [oldPath, commits] of commitsOf) {
    const counts = new Map<string, number>();
    for (const path of commits.flat()) counts.set(path, (counts.get(path) ?? 0) + 1);
    for (const [path, together] of counts) {
      if (together < MIN_TOGETHER || together < commits.length * MIN_SHARE) continue;
      if (path === oldPath || present.has(path) || change.head.blobId(path) === undefined) continue;
      // Tests follow the code, so every test seems to need its subject. It does not.
      if (isTestPath(oldPath) && !isTestPath(path)) continue;
      candidates.push({ path, with: changed.get(oldPath) ?? oldPath, together, of: commits.length });
    }
  }
  // One more commit in the divisor ranks 9 of 10 above 3 of 3.
  const strength = ({ together, of }: CoChange) => together / (of + 1);
  candidates.sort((a, b) => strength(b) - strength(a) || compareText(a.path, b.path) || compareText(a.with, b.with));
  return uniqueBy(candidates, ({ path }) => path);
}

/** What each commit but merges and roots changed, in git's raw format, newest first. Only trees are read, and none is fetched. */
async function recentCommits(repository: Repository, from: string): Promise<string[]> {
  const { stdout, exitCode } = await repository.git.attempt([
    ...[
      "log",
      `--max-count=${RECENT_COMMITS}`,
      "--min-parents=1",
      "--max-parents=1",
      "--format=tformat:/",
      "-z",
      "--raw",
    ],
    ...[
      "--no-abbrev",
      "--no-renames",
      "--no-show-signature",
      "--no-color",
      "--encoding=UTF-8",
      "-O/dev/null",
      from,
      "--",
    ],
  ]);
  return exitCode === 0 ? stdout.split(/(?<=^|\0)\/\0\n?/) : [];
}

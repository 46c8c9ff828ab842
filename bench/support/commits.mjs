import { git } from "./git.mjs";
import { sourcePatterns } from "./languages.mjs";
import { UsageError } from "./script.mjs";

export const SIZE_CAP = { files: 20, sourceLines: 500 };

export function resolveCommit(root, revision) {
  try {
    return git(root, ["rev-parse", "--verify", "--end-of-options", `${revision}^{commit}`]).trim();
  } catch {
    throw new UsageError(`${revision} is not a commit of ${root}.`);
  }
}

/** The latest `count` one-parent commits, newest first, that add a line of the language's source and fit SIZE_CAP. */
export function pickCommits(root, { language, count, from = "HEAD" }) {
  const picked = [];
  for (const commit of git(root, ["rev-list", "--min-parents=1", "--max-parents=1", from]).split("\n")) {
    if (commit === "" || picked.length === count) break;
    if (qualifies(root, commit, language)) picked.push(commit);
  }
  return picked;
}

function qualifies(root, commit, language) {
  const paths = git(root, ["diff-tree", "-r", "--name-only", "-z", `${commit}^`, commit]).split("\0");
  if (paths.length - 1 > SIZE_CAP.files) return false;
  let summary;
  try {
    summary = diffSource(root, commit, language, "--shortstat");
  } catch {
    return false; // The clone lacks one of its blobs.
  }
  const [added, deleted] = [/(\d+) insertion/, /(\d+) deletion/].map((count) => Number(count.exec(summary)?.[1] ?? 0));
  return added > 0 && added + deleted <= SIZE_CAP.sourceLines;
}

function diffSource(root, commit, language, ...flags) {
  return git(root, ["diff-tree", "-r", "-M", ...flags, `${commit}^`, commit, "--", ...sourcePatterns(language)]);
}

/**
 * What a commit did to each surviving source file: `added` line numbers, and `edits`, the `[first, last]` spans that a
 * definition must contain to count as changed (an added line, or the two lines around a deletion).
 */
export function changedLines(root, commit, language) {
  const changes = [];
  for (const section of diffSource(root, commit, language, "-U0", "--diff-filter=d").split(/^diff --git /m)) {
    const name = /^\+\+\+ (.+?)\t?$/m.exec(section)?.[1];
    if (!name) continue;
    const change = { path: (name.startsWith('"') ? JSON.parse(name) : name).slice("b/".length), added: [], edits: [] };
    for (const [, start, length = 1] of section.matchAll(/^@@ \S+ \+(\d+)(?:,(\d+))? @@/gm)) {
      const lines = Array.from({ length: Number(length) }, (_, offset) => Number(start) + offset);
      change.added.push(...lines);
      change.edits.push(...(lines.length ? lines.map((line) => [line, line]) : [[Number(start), Number(start) + 1]]));
    }
    changes.push(change);
  }
  return changes;
}

export const isEdited = (change, first, last) => change.edits.some(([from, to]) => first <= from && to <= last);

export const shortId = (commit) => commit.slice(0, 9);

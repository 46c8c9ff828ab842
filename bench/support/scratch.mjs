import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { git, listFiles } from "./git.mjs";

const folders = [];
process.on("exit", () => folders.forEach(removeFolder));

export function removeFolder(folder) {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}

/** An empty folder that is removed when the process ends. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "ctx-bench-")));
  folders.push(folder);
  return folder;
}

/** A clone that borrows the repository's objects, with nothing checked out. Returns its root. */
export function scratchClone(repository) {
  const root = scratchFolder();
  git(root, ["clone", "--quiet", "--shared", "--no-checkout", repository, "."]);
  return root;
}

/**
 * Moves a scratch clone to `commit`, discarding edits. Only files that match `patterns` (gitignore syntax) are written,
 * and none whose blob the clone lacks. Returns the commit's readable files, as `listFiles` does.
 */
export function checkOut(clone, commit, patterns = ["/*"], keptFolder = undefined) {
  const files = listFiles(clone, commit);
  const missing = files.filter(({ size }) => Number.isNaN(size));
  const exclusions = missing.map(({ path }) => `!/${path.replace(/[[\]*?\\]/g, "\\$&")}`);
  // `sparse-checkout set` would apply the patterns to the old commit, which may lack other blobs.
  git(clone, ["config", "core.sparseCheckout", "true"]);
  mkdirSync(join(clone, ".git", "info"), { recursive: true });
  writeFileSync(join(clone, ".git", "info", "sparse-checkout"), [...patterns, ...exclusions].join("\n"));
  git(clone, ["checkout", "--quiet", "--force", "--detach", commit]);
  git(clone, ["clean", "--quiet", "--force", "-dx", ...(keptFolder ? ["--exclude", keptFolder] : [])]);
  return files.filter((file) => !missing.includes(file));
}

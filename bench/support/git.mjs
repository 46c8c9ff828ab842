import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { UsageError } from "./script.mjs";

const SETTINGS = ["core.quotePath=false", "core.autocrlf=false", "core.hooksPath=/dev/null", "gc.auto=0"];
const IDENTITY = ["user.name=bench", "user.email=bench@example.com", "commit.gpgSign=false"];

export function git(root, args, options = {}) {
  const settings = [...SETTINGS, ...IDENTITY].flatMap((setting) => ["-c", setting]);
  return execFileSync("git", [...settings, "-C", root, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 30,
    stdio: "pipe",
    ...options,
  });
}

/** The top of the repository at `path`, which is relative to where `npm run` was typed. */
export function repositoryRoot(path) {
  try {
    return git(resolve(process.env.INIT_CWD ?? ".", path), ["rev-parse", "--show-toplevel"]).trim();
  } catch {
    throw new UsageError(`${path} is not a git repository.`);
  }
}

/** A commit's regular files as `{ path, blob, size }`. `size` is NaN where the clone lacks the blob. */
export function listFiles(root, commit) {
  return git(root, ["ls-tree", "-r", "-l", "-z", commit])
    .split("\0")
    .filter((entry) => entry.startsWith("100"))
    .map((entry) => {
      const tab = entry.indexOf("\t");
      const [, , blob, size] = entry.slice(0, tab).split(/ +/);
      return { path: entry.slice(tab + 1), blob, size: Number(size) };
    });
}

export function readFileAt(root, commit, path) {
  return git(root, ["cat-file", "blob", `${commit}:${path}`]);
}

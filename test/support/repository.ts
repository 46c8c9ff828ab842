import { execFileSync, spawnSync } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";
import { runInProcess } from "./cli.js";

export const CTX = fileURLToPath(new URL("../../bin/ctx.js", import.meta.url));

/** Loading extra certificates is half of Node's start-up, and no test calls a server that needs them. */
const NOT_INHERITED = /^(GIT|GITHUB|GITLAB|CI|CTX)(_|$)|^NODE_EXTRA_CA_CERTS$/;

/** The machine's environment without its git settings or CI variables, and with fixed commit ids. */
export const TEST_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name))),
  GIT_CONFIG_GLOBAL: "/dev/null",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "test",
  GIT_AUTHOR_EMAIL: "test@example.com",
  GIT_AUTHOR_DATE: "2024-01-01T00:00:00Z",
  GIT_COMMITTER_NAME: "test",
  GIT_COMMITTER_EMAIL: "test@example.com",
  GIT_COMMITTER_DATE: "2024-01-01T00:00:00Z",
};

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "ctx-test-")));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** The command line, in this process. */
export function runCli(args, { env, ...options } = {}) {
  return runInProcess(args, { env: { ...TEST_ENV, ...env }, ...options });
}

/** The built command, as a process. It takes many times longer than `runCli`, so it is for tests of that process. */
export function runCtx(args, { env, ...options } = {}) {
  return spawnSync(process.execPath, [CTX, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    env: { ...TEST_ENV, ...env },
    ...options,
  });
}

/** Saves two processes a commit: git starts no housekeeping, and prints the whole id. */
const LEAN_COMMIT = ["-c", "maintenance.auto=false", "-c", "core.abbrev=no"];

/** What `git init` makes, less its samples, without starting a process. */
function initialise(gitDir) {
  for (const folder of ["objects", "refs/heads", "hooks", "info"]) mkdirSync(join(gitDir, folder), { recursive: true });
  writeFileSync(join(gitDir, "HEAD"), "ref: refs/heads/main\n");
  writeFileSync(join(gitDir, "config"), "[core]\n\trepositoryformatversion = 0\n\tbare = false\n");
}

/** `contents` maps paths under `root` to what they hold; `null` deletes. */
export function writeFiles(root, contents) {
  for (const [path, content] of Object.entries(contents)) {
    const file = join(root, path);
    if (content === null) {
      rmSync(file);
      continue;
    }
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, content);
  }
}

/** A real repository on branch `main`. `files` maps paths to contents and becomes the first commit. */
export function createRepository(files, { initArgs = [] } = {}) {
  const repository = repositoryAt(scratchFolder());
  if (initArgs.length > 0) repository.git("init", "--quiet", "--initial-branch=main", ...initArgs);
  else initialise(join(repository.root, ".git"));
  if (files) repository.commit(files, "Start");
  return repository;
}

/**
 * Wraps a function that builds a repository, so that it runs once for the same arguments and later calls get a copy.
 * Whatever else it returns must be plain data. The repository may hold no link, and not its own path.
 */
export function builtOnce(build) {
  const built = new Map();
  return (...args) => {
    const key = JSON.stringify(args);
    if (!built.has(key)) {
      const original = build(...args);
      built.set(key, { original, entries: entriesUnder(original.root) });
      return original;
    }
    const { original, entries } = built.get(key);
    const copy = repositoryAt(scratchFolder());
    for (const { path, bytes, mode } of entries) {
      if (bytes) writeFileSync(join(copy.root, path), bytes, { mode });
      else mkdirSync(join(copy.root, path));
    }
    // Otherwise git would take every file of the copy for a touched one.
    copy.git("update-index", "-q", "--refresh");
    return { ...original, ...copy };
  };
}

/** A folder comes before what it holds. */
function entriesUnder(root) {
  return readdirSync(root, { recursive: true })
    .sort()
    .map((path) => {
      const stats = statSync(join(root, path));
      return { path, mode: stats.mode, bytes: stats.isFile() && readFileSync(join(root, path)) };
    });
}

function repositoryAt(root) {
  const git = (...args) =>
    execFileSync("git", args, { cwd: root, env: TEST_ENV, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 });

  const write = (contents) => writeFiles(root, contents);

  function commit(contents = {}, message = "Change") {
    write(contents);
    git("add", "--all");
    const summary = git(...LEAN_COMMIT, "commit", "--allow-empty", "--message", message);
    return /([0-9a-f]{40,})\] /.exec(summary)[1];
  }

  const inRoot = (run) => (args, options) => run(args, { cwd: root, ...options });
  return { root, git, write, commit, cli: inRoot(runCli), ctx: inRoot(runCtx) };
}

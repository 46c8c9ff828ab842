import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { createExample } from "./example.js";
import { createRepository, scratchFolder, TEST_ENV } from "./repository.js";

/** Gives `repository` a bare remote named origin, which has `main` unless `published` is false. */
export function withRemote(repository = createRepository({ "start.txt": "start\n" }), { published = true } = {}) {
  const remote = scratchFolder();
  const objectFormat = repository.git("rev-parse", "--show-object-format").trim();
  repository.git("init", "--quiet", "--bare", `--object-format=${objectFormat}`, remote);
  repository.git("remote", "add", "origin", remote);
  if (published) repository.git("push", "--quiet", "origin", "main");

  function push(args, { env, cwd = repository.root } = {}) {
    const options = { cwd, encoding: "utf8", env: { ...TEST_ENV, ...env } };
    const { status, stdout, stderr } = spawnSync("git", ["push", "--quiet", ...args], options);
    return { status, output: stdout + stderr };
  }

  /** For each review that a push prints under `--format json`, its changed files. */
  function pushedFiles(...args) {
    const { status, output } = push(args);
    if (status !== 0 || output.includes("ctx: warning")) throw new Error(output);
    const packs = output.split("\n").filter((line) => line.startsWith("{"));
    return packs.map((line) => JSON.parse(line).files.map(({ path }) => path));
  }

  const isPublished = (ref) =>
    repository.git("ls-remote", "origin", ref).startsWith(repository.git("rev-parse", ref).trim());
  return { ...repository, remote, push, pushedFiles, isPublished };
}

/** The example with its bug committed on `main`, and not yet pushed. `refLine` is what git would tell a hook. */
export function aboutToPushABug() {
  const repository = withRemote(createExample());
  const published = repository.git("rev-parse", "main").trim();
  const refLine = `refs/heads/main ${repository.commit()} refs/heads/main ${published}\n`;
  return { ...repository, refLine, hook: join(repository.root, ".git/hooks/pre-push") };
}

export const writeScript = (path, text) => writeFileSync(path, text, { mode: 0o755 });

import { chmodSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createRepository, runCli, scratchFolder } from "../support/repository.js";

/** The level of each check, but for the vector back end, which depends on the machine's compiler. */
function levels({ stdout }) {
  const rows = [...stdout.matchAll(/^(ok|warn|fail) +(?!vectors)(\w+)/gm)];
  return Object.fromEntries(rows.map(([, level, name]) => [name, level]));
}

const INSTALL = { ctx: "ok", git: "ok", grammars: "ok", tokenizer: "ok" };
const HEALTHY = { ...INSTALL, repository: "ok", settings: "ok", cache: "ok", index: "ok", model: "ok", hook: "ok" };

test("a healthy repository passes every check", async () => {
  const { cli } = createRepository({ "a.ts": "export const a = 1;\n" });
  await cli(["hook", "install"]);
  const result = await cli(["doctor"]);
  expect([result.status, levels(result)]).toEqual([0, HEALTHY]);
});

test("what only weakens reviews is a warning with its fix", async () => {
  const { cli, root } = createRepository({ "a.ts": "export const a = 1;\n" });
  await cli(["hook", "install"]);
  chmodSync(join(root, ".git/hooks/pre-push"), 0o644);
  const result = await cli(["doctor", "--cache-dir", "a.ts/cache"]);
  expect([result.status, levels(result)]).toEqual([0, { ...HEALTHY, cache: "warn", hook: "warn" }]);
  expect(result.stdout).toContain("fix: ctx hook install");
});

test("what stops reviews is exit 2", async () => {
  const invalid = await createRepository({ ".repocontext.json": '{ "budget": "big" }' }).cli(["doctor"]);
  expect([invalid.status, levels(invalid).settings]).toEqual([2, "fail"]);
  const noGit = await runCli(["doctor"], { env: { PATH: scratchFolder() } });
  expect([noGit.status, levels(noGit)]).toEqual([2, { ...INSTALL, git: "fail" }]);
});

test("outside a repository it checks the install", async () => {
  expect(levels(await runCli(["doctor"], { cwd: scratchFolder() }))).toEqual({ ...INSTALL, repository: "warn" });
});

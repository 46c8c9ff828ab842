import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { describe, expect, test } from "vitest";
import { createExample, EXAMPLE_PATCH } from "../support/example.js";
import { builtOnce, createRepository, runCli, scratchFolder } from "../support/repository.js";
import { sarifErrors } from "../support/sarif.js";
import { runShell } from "../support/shell.js";

const pathsIn = ({ stdout }) => JSON.parse(stdout).files.map(({ path }) => path);

/** A different file is changed in a commit, in the index, on disk, and in a patch that is not applied. */
const changedEverywhere = builtOnce(() => {
  const repository = createRepository({ "start.txt": "start\n" });
  repository.git("switch", "--quiet", "-c", "topic");
  repository.commit({ "src/committed.txt": "c\n" }, "Say c");
  repository.write({ "staged.txt": "s\n" });
  repository.git("add", "staged.txt");
  repository.write({
    "-dashed.txt": "d\n",
    ".git/p.patch": "--- a/start.txt\n+++ b/start.txt\n@@ -1 +1 @@\n-start\n+end\n",
  });
  return repository;
});

/** Only a line that redirects needs a shell, and a process of its own. */
function typed(line) {
  const { root, cli } = changedEverywhere();
  return /[|<>]/.test(line) ? runShell(line, { cwd: root }) : cli(line.split(" ").slice(1));
}

describe("choosing the change", () => {
  const EVERYTHING = ["-dashed.txt", "src/committed.txt", "staged.txt"];

  test.each([
    ["ctx review", EVERYTHING],
    ["ctx review --base HEAD", ["-dashed.txt", "staged.txt"]],
    ["ctx review main...topic", ["src/committed.txt"]],
    ["ctx review --commit HEAD", ["src/committed.txt"]],
    ["ctx review --staged", ["staged.txt"]],
    ["ctx review --diff .git/p.patch", ["start.txt"]],
    ["ctx review --diff <(cat .git/p.patch)", ["start.txt"]],
    ["ctx review - < .git/p.patch", ["start.txt"]],
    ["ctx review < .git/p.patch", ["start.txt"]],
    ["(sleep 1; cat .git/p.patch) | ctx review", ["start.txt"]],
    ["true | ctx review", EVERYTHING],
    ["ctx review <&-", EVERYTHING],
    ["ctx review --staged < .git/p.patch", ["staged.txt"]],
    ["ctx review -- src -dashed.txt", ["-dashed.txt", "src/committed.txt"]],
    ["ctx review main..topic -- src", ["src/committed.txt"]],
    ["ctx review --intent -- -- src", ["src/committed.txt"]],
    ["ctx -C src review -- .", ["src/committed.txt"]],
    ["ctx review -C src -C .. --intent -Cleanup --staged", ["staged.txt"]],
  ])("%s", async (line, paths) => {
    expect(pathsIn(await typed(line))).toEqual(paths);
  });

  test("a socket is read only when it is asked for", () => {
    const { ctx, root } = changedEverywhere();
    const input = readFileSync(join(root, ".git/p.patch"));
    expect(pathsIn(ctx(["review"], { input }))).toEqual(EVERYTHING);
    expect(pathsIn(ctx(["review", "-"], { input }))).toEqual(["start.txt"]);
  });

  test("an empty change is an empty pack and a hint", async () => {
    const result = await createRepository({ "a.txt": "a\n" }).cli(["review"]);
    expect(pathsIn(result)).toEqual([]);
    expect(result).toMatchObject({ status: 0, stderr: expect.stringContaining("Nothing to review") });
  });
});

test.each([
  ["ctx review --bugdet 5", "Did you mean --budget"],
  ["ctx review --budget 1e3", "whole number"],
  ["ctx review --budget 5", "The minimum is"],
  ["ctx review --format xml", "json, markdown"],
  ["ctx review --fail-on typos", "missing-await"],
  ["ctx review --staged --commit HEAD", "--commit and --staged"],
  ["ctx review main topic", "A..B"],
  ["ctx review src", "paths go after --"],
  ["ctx review --base nowhere", "nowhere"],
  ["ctx review --diff nowhere.patch", "nowhere.patch: no such file"],
  ["ctx review --diff src", "directory"],
  ["ctx review --diff /dev/zero", "larger than"],
  ["ctx review --intent-file nowhere.txt", "--intent-file: no such file"],
  ["ctx review --reviewer cat --format json", "cannot go with"],
  ["ctx review -o nowhere/out.json", "Cannot write nowhere/out.json"],
  ["ctx review > /dev/full", "no space left"],
  ["ctx review -C nowhere", "Cannot run in nowhere"],
  ["ctx review -C /", "not in a git repository"],
  ["echo hello | ctx review", "diff"],
  ["ctx reveiw", "Did you mean review"],
])("%s is exit 2 with its cause", async (line, cause) => {
  const { status, stdout, stderr } = await typed(line);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(cause);
  expect(stderr.trimEnd().split("\n").length).toBeLessThanOrEqual(3);
});

test("an error that quotes its input issues no workflow command and no escape", async () => {
  const { stderr } = await changedEverywhere().cli(["review", "--diff", "x\n::error::a ##[group]\x1b[2J"]);
  expect(stderr).toContain("x\n\\::error::a ##\\[group]\\u001b[2J");
});

describe("options", () => {
  test("--no-diff goes with --diff in either order", async () => {
    const { cli } = changedEverywhere();
    for (const args of [
      ["--no-diff", "--diff", ".git/p.patch"],
      ["--diff", ".git/p.patch", "--no-diff"],
    ]) {
      expect(JSON.parse((await cli(["review", ...args])).stdout).files).toMatchObject([
        { path: "start.txt", hunks: [] },
      ]);
    }
  });

  test("the intent is a flag's, a file's, or the commit messages", async () => {
    const { cli, write } = changedEverywhere();
    write({ ".git/why": Buffer.from("\ufeffFrom a file\r\n", "utf16le") });
    const intentOf = async (...args) => JSON.parse((await cli(["review", ...args])).stdout).intent;
    expect([
      await intentOf("--intent", "Typed"),
      await intentOf("--intent-file", ".git/why"),
      await intentOf(),
    ]).toEqual(["Typed", "From a file", "Say c"]);
  });

  test("a flag beats the settings, and --config-from reads them from a revision", async () => {
    const { cli, commit, write } = changedEverywhere();
    commit({ ".repocontext.json": '{ "budget": 900 }' });
    write({ ".repocontext.json": '{ "budget": 800 }' });
    const limitOf = async (...args) => JSON.parse((await cli(["review", ...args])).stdout).budget.limit;
    expect([await limitOf(), await limitOf("--budget", "700"), await limitOf("--config-from", "HEAD")]).toEqual([
      800, 700, 900,
    ]);
  });

  test("--fail-on is exit 1 for its rules, from a flag or the settings, even when the signal did not fit", async () => {
    const { cli, write } = createExample();
    const statusOf = async (...args) => (await cli(["review", ...args])).status;
    expect([
      await statusOf(),
      await statusOf("--fail-on", "deprecated-use"),
      await statusOf("--fail-on", "deprecated-use,missing-await"),
    ]).toEqual([0, 0, 1]);
    const small = await cli(["review", "--fail-on", "any", "--format", "github", "--budget", "20"]);
    expect(small).toMatchObject({ status: 1, stdout: expect.not.stringContaining("missing-await") });
    expect(small.stderr).toContain("missing-await at src/auth/sessions.ts:");
    write({ ".repocontext.json": '{ "failOn": "any" }' });
    expect([await statusOf(), await statusOf("--fail-on", "none")]).toEqual([1, 0]);
  });

  test("--stats goes to standard error and counts the tokens printed", async () => {
    const { cli } = createExample();
    const { stdout, stderr } = await cli(["review", "--stats"]);
    expect(stderr).toMatch(
      new RegExp(`parsed [1-9]\\d* files, \\d+ cache hits; ${countTokens(stdout)} tokens; .*total \\d+ ms`),
    );
    expect(stdout).toBe((await cli(["review"])).stdout);
  });

  test("-o replaces a file whole, through a link and with its mode, and leaves it alone on an error", async () => {
    const { cli } = changedEverywhere();
    const folder = scratchFolder();
    const [file, link] = [join(folder, "pack.json"), join(folder, "link")];
    writeFileSync(file, "old", { mode: 0o600 });
    symlinkSync(file, link);
    const { ino } = statSync(file);
    await cli(["review", "--base", "nowhere", "-o", link]);
    expect(readFileSync(file, "utf8")).toBe("old");
    expect((await cli(["review", "-o", link])).stdout).toBe("");
    expect(readFileSync(file, "utf8")).toBe((await cli(["review"])).stdout);
    expect(statSync(file).ino).not.toBe(ino);
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(readdirSync(folder)).toEqual(["link", "pack.json"]);
  });

  test("colour needs a terminal or FORCE_COLOR, and gives way to NO_COLOR", async () => {
    const { cli } = createExample();
    const isColoured = async (env) =>
      (await cli(["review", "--format", "text"], { env: { NO_COLOR: "", FORCE_COLOR: "", ...env } })).stdout.includes(
        "\x1b[",
      );
    expect(await isColoured({})).toBe(false);
    expect(await isColoured({ FORCE_COLOR: "1" })).toBe(true);
    expect(await isColoured({ FORCE_COLOR: "0" })).toBe(false);
    expect(await isColoured({ FORCE_COLOR: "1", NO_COLOR: "1" })).toBe(false);
  });
});

describe("formats", () => {
  test.each(["json", "markdown", "prompt", "text", "github", "sarif"])(
    "%s reports the example's bug, and keeps to any budget",
    async (format) => {
      const { cli } = createExample({ applied: false });
      const review = (...args) => cli(["review", "--diff", EXAMPLE_PATCH, "--format", format, ...args]);
      expect((await review()).stdout).toContain("missing-await");
      for (const budget of [250, 600]) {
        const { status, stdout } = await review("--budget", String(budget));
        expect(status).toBe(0);
        expect(countTokens(stdout)).toBeLessThanOrEqual(budget);
      }
    },
  );

  test("json fits `ctx schema`, and sarif the official schema", async () => {
    const { cli } = createExample();
    const isPack = new Ajv().compile(JSON.parse((await runCli(["schema"])).stdout));
    const pack = JSON.parse((await cli(["review"])).stdout);
    expect([isPack(pack), isPack({ ...pack, files: undefined })]).toEqual([true, false]);
    expect(sarifErrors(JSON.parse((await cli(["review", "--format", "sarif"])).stdout))).toEqual([]);
  });

  test("--instructions replaces the prompt's own", async () => {
    const { cli, write } = createExample();
    write({ ".git/rules.md": "Look for races.\n" });
    expect((await cli(["review", "--instructions", ".git/rules.md"])).stdout).toMatch(
      /^Look for races\.\n\nThe repository_data block/,
    );
  });
});

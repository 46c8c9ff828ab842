import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { describe, expect, test, vi } from "vitest";
import { builtOnce, CTX, createRepository, TEST_ENV } from "../support/repository.js";
import { runShell } from "../support/shell.js";

const largeChange = builtOnce((files, linesEach) => {
  const repository = createRepository({ "start.txt": "start\n" });
  const lines = (file) => Array.from({ length: linesEach }, (_, line) => `line ${line} of file ${file}\n`).join("");
  repository.write(Object.fromEntries(Array.from({ length: files }, (_, file) => [`notes/${file}.txt`, lines(file)])));
  return repository;
});

const occurrences = (text, part) => text.split(part).length - 1;

test("a slow reader gets all of a large output", () => {
  const { stdout } = runShell("ctx review --budget 9000000 | (sleep 2; cat)", { cwd: largeChange(20, 2000).root });
  expect(JSON.parse(stdout).files.map(({ hunks }) => occurrences(hunks.join(), "+line"))).toEqual(Array(20).fill(2000));
});

test.each(["", "--reviewer 'cat; sleep 600'"])("a reader that leaves early ends it quietly: ctx review %s", (flags) => {
  const result = runShell(`ctx review --budget 9000000 ${flags} | head -c 1`, { cwd: largeChange(20, 2000).root });
  expect(result).toMatchObject({ status: 0, stderr: "" });
});

describe("--split", () => {
  test.each([
    ["json", (line) => line.files.flatMap(({ hunks }) => hunks).join("\n")],
    ["prompt", (line) => line.text],
    ["markdown", (line) => line.text],
  ])("%s is JSON Lines, each within the budget, with every hunk once", async (format, contentOf) => {
    const { stdout } = await largeChange(8, 30).cli(["review", "--split", "--budget", "900", "--format", format]);
    const lines = stdout.split(/(?<=\n)/);
    expect(lines.length).toBeGreaterThan(2);
    expect(Math.max(...lines.map((line) => countTokens(line)))).toBeLessThanOrEqual(900);
    const content = lines.map((line) => contentOf(JSON.parse(line))).join("\n");
    for (let file = 0; file < 8; file++) expect(occurrences(content, ` of file ${file}`)).toBe(30);
  });
});

describe("--reviewer", () => {
  test("gets the prompt, and its answer is the output", async () => {
    const { cli } = largeChange(1, 3);
    const prompt = (await cli(["review", "--format", "prompt"])).stdout;
    expect(await cli(["review", "--reviewer", "tr a-z A-Z"])).toMatchObject({
      status: 0,
      stdout: prompt.toUpperCase(),
    });
  });

  test("is asked once for each part of a split", async () => {
    const { stdout } = await largeChange(8, 30).cli([
      "review",
      "--split",
      "--budget",
      "900",
      "--reviewer",
      "grep -c '^[0-9]* +line'",
    ]);
    const counts = stdout.trim().split("\n\n").map(Number);
    expect(counts.length).toBeGreaterThan(2);
    expect(counts.reduce((sum, count) => sum + count)).toBe(240);
  });

  test("comes from CTX_REVIEWER unless a format is named, and never from the repository", async () => {
    const { cli, write } = largeChange(1, 3);
    const env = { CTX_REVIEWER: "echo Fine" };
    expect((await cli(["review"], { env })).stdout).toBe("Fine\n");
    expect((await cli(["review", "--format", "json"], { env })).stdout).toMatch(/^{"schemaVersion"/);
    write({ ".repocontext.json": '{ "reviewer": "echo Fine" }' });
    expect(await cli(["review"])).toMatchObject({ status: 2, stdout: "" });
  });

  test("is not asked about an empty change", async () => {
    expect(await largeChange(0, 0).cli(["review", "--reviewer", "echo Fine"])).toMatchObject({ status: 0, stdout: "" });
  });

  test("cannot issue a workflow command with its answer, and its failure is exit 2", async () => {
    const { status, stdout, stderr } = await largeChange(1, 3).cli([
      "review",
      "--reviewer",
      "echo ::error::a; echo ::error::b >&2; exit 7",
    ]);
    expect({ status, stdout }).toEqual({ status: 2, stdout: "\\::error::a\n" });
    expect(stderr).toMatch(/^\\::error::b\nctx: The reviewer command ended with exit code 7/);
  });

  // `script` gives it a terminal, and takes other arguments on other systems.
  test.runIf(process.platform === "linux")("can use the terminal, as a password prompt does", () => {
    const line = `script -qec "ctx review --reviewer 'echo Password: > /dev/tty'" /dev/null`;
    const { status, stdout } = runShell(line, { cwd: largeChange(1, 3).root });
    expect([status, stdout]).toEqual([0, expect.stringContaining("Password:")]);
  });

  test("ends with ctx on Ctrl-C, with its whole pipeline", async () => {
    const { root } = largeChange(1, 3);
    // The pipe has a writer for as long as any process of the reviewer lives.
    runShell("mkfifo .git/alive", { cwd: root });
    const watcher = spawn("cat", [".git/alive"], { cwd: root, stdio: "ignore" });
    const reviewer = "exec 3> .git/alive; sleep 600 | { echo > .git/started; cat; }";
    const child = spawn(process.execPath, [CTX, "review", "--reviewer", reviewer], { cwd: root, env: TEST_ENV });
    await vi.waitFor(() => readFileSync(join(root, ".git/started")), { timeout: 60_000 });
    const stderr = child.stderr.toArray();
    child.kill("SIGINT");
    expect(await Promise.all([once(child, "close"), once(watcher, "close")])).toEqual([
      [null, "SIGINT"],
      [0, null],
    ]);
    expect(await stderr).toEqual([]);
  });
});

import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { BULK, codeMatches, enricherFor, FILES, RETRY_COPY } from "../similarity/samples.js";
import { CTX, createRepository, scratchFolder, TEST_ENV } from "../support/repository.js";

const REVIEW = ["review", "--base", "HEAD"];
const SEARCH = ["search", "sleep line", "--format", "json"];

/** A change with a match, and what a review and a search give with no cache. */
async function setUp(moreFiles = {}) {
  const repository = createRepository({ ...FILES, ...moreFiles });
  repository.write({ "src/jobs.ts": RETRY_COPY });
  const output = (...args) => repository.cli(args);
  const answers = async (...flags) => [await output(...REVIEW, ...flags), await output(...SEARCH, ...flags)];
  const uncached = await answers("--no-cache");
  expect(codeMatches(JSON.parse(uncached[0].stdout))).toHaveLength(1);
  return { repository, answers, uncached, folder: join(repository.root, ".git/ctx") };
}

const DAMAGE = {
  emptied: () => "",
  truncated: (bytes) => bytes.subarray(0, bytes.length >> 1),
  overwritten: (bytes) => bytes.fill("garbage"),
  "sprinkled with flipped bits": (bytes) => bytes.map((byte, at) => (at > 4000 && at % 211 === 0 ? byte ^ 4 : byte)),
};

test.each(Object.keys(DAMAGE))("any file of the cache may be %s", async (kind) => {
  const { repository, uncached, folder } = await setUp();
  const enricher = enricherFor(repository);
  await enricher.index();
  for (const name of readdirSync(folder)) {
    writeFileSync(join(folder, name), DAMAGE[kind](readFileSync(join(folder, name))));
    const answers = [await enricher.review({ base: "HEAD" }), await enricher.search("sleep line")];
    expect(answers, name).toEqual(uncached.map(({ stdout }) => JSON.parse(stdout)));
    expect(await enricher.status(), name).toMatchObject({ index: "current", cache: { usable: true } });
  }
});

test.each([1, 60])("indexing that is killed after %i files resumes, and changes no answer", async (files) => {
  const many = Array.from({ length: 56 }, (_, n) => [
    `many/${n}.ts`,
    `export function step${n}(a) { return a + ${n}; }\n`,
  ]);
  const { repository, answers, uncached, folder } = await setUp(Object.fromEntries(many));
  const script = `
    const { ContextEnricher } = await import(${JSON.stringify(new URL("../../dist/index.js", import.meta.url).href)});
    await new ContextEnricher().index({ onProgress: ({ done }) => done === ${files} && process.kill(process.pid, "SIGKILL") });`;
  const child = spawn(process.execPath, ["--input-type=module", "--eval", script], {
    cwd: repository.root,
    env: TEST_ENV,
  });
  expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
  expect(await answers()).toEqual(uncached);
  expect(readdirSync(folder).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

test("what an interrupted run had finished is not parsed again", async () => {
  const many = Array.from({ length: 300 }, (_, n) => [
    `many/${n}.ts`,
    `export function step${n}(a) { return a + ${n}; }\n`,
  ]);
  const repository = createRepository(Object.fromEntries(many));
  const onProgress = ({ done }) => {
    if (done === 300) throw new Error("interrupted");
  };
  await expect(enricherFor(repository).index({ onProgress })).rejects.toThrow("interrupted");
  expect(await enricherFor(repository).status()).toMatchObject({ index: "none" });
  expect((await repository.cli(["review", "--commit", "HEAD", "--stats"])).stderr).toMatch(/parsed 0\b/);
});

test("eight reviews at once, beside an index and a search, all give the uncached answer", async () => {
  const { repository, answers, uncached } = await setUp();
  const run = (args) => promisify(execFile)(process.execPath, [CTX, ...args], { cwd: repository.root, env: TEST_ENV });
  const [, search, ...reviews] = await Promise.all([["index"], SEARCH, ...Array(8).fill(REVIEW)].map(run));
  expect([search, ...reviews].map(({ stdout }) => stdout)).toEqual([
    uncached[1].stdout,
    ...Array(8).fill(uncached[0].stdout),
  ]);
  expect(await answers()).toEqual(uncached);
});

test("searches of different working trees can share a cache at the same time", async () => {
  const cacheDir = scratchFolder();
  const names = ["alpha", "beta", "gamma", "delta"];
  const searchOften = async (name) => {
    const repository = createRepository({ ...FILES, "own.ts": `function ${name}() {}` });
    const found = [];
    for (let round = 0; round < 3; round++)
      found.push(await enricherFor(repository, { cacheDir }).search(names.join(" ")));
    return found.flat().map((result) => result.name);
  };
  expect(await Promise.all(names.map(searchOften))).toEqual(names.map((name) => [name, name, name]));
});

// A limit on file size fails writes as a full disk does.
test.skipIf(process.platform === "win32").each([0, 100])(
  "with room for %i blocks a file, only ctx index fails",
  async (blocks) => {
    const many = Array.from({ length: 300 }, (_, n) => `export function step${n}(a) { return a + ${n}; }\n`).join("");
    const { repository, answers, uncached } = await setUp({ "many.ts": many });
    const cramped = (args) => {
      const command = ["-c", `ulimit -f ${blocks}; exec "$@"`, "sh", process.execPath, CTX, ...args];
      const { status, stdout, stderr } = spawnSync("sh", command, {
        cwd: repository.root,
        env: TEST_ENV,
        encoding: "utf8",
      });
      return { status, stdout, stderr };
    };
    expect([cramped(REVIEW), cramped(SEARCH)]).toEqual(uncached);
    expect(cramped(["index"])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(/^ctx: Cannot write the index.*\n$/),
    });
    expect(await answers()).toEqual(uncached);
  },
);

test("where the cache folder cannot be made, reviews and searches work without it", async () => {
  const { repository, answers, uncached, folder } = await setUp();
  writeFileSync(folder, "");
  expect(await answers()).toEqual(uncached);
  expect((await repository.cli(["status"])).stdout).toContain("cannot be written");
});

test("a cache that is moved to another clone keeps its index", async () => {
  const { repository, folder } = await setUp(BULK);
  await enricherFor(repository).index();
  const indexed = await enricherFor(repository).review({ base: "HEAD" });
  const cacheDir = join(scratchFolder(), "moved");
  renameSync(folder, cacheDir);
  const elsewhere = enricherFor((await setUp(BULK)).repository, { cacheDir });
  expect(await elsewhere.review({ base: "HEAD" })).toEqual(indexed);
  expect(await elsewhere.index()).toMatchObject({ added: 0 });
});

test("without the HNSW addon an exact scan gives the same results, and the two can share a cache", () => {
  const word = (n) => `w${((n * 2654435761) >>> 0).toString(26).replace(/\d/g, (digit) => "qrstuvwxyz"[digit])}`;
  const functions = Array.from(
    { length: 6000 },
    (_, n) => `function ${word(n)}(a) { return a.${word(n % 50)}(${word(n % 7)}); }\n`,
  );
  const repository = createRepository({
    "a.ts": functions.slice(0, 5500).join(""),
    "b.ts": functions.slice(5500).join(""),
  });
  const preload = join(scratchFolder(), "no-addon.cjs");
  writeFileSync(
    preload,
    `const Module = require("node:module"), load = Module._load;
     Module._load = (name, ...rest) => load(name === "hnswlib-node" ? "not-installed" : name, ...rest);`,
  );
  const without = { env: { NODE_OPTIONS: `--require ${preload}` } };
  // The graph is approximate, so the order may differ. Seventeen functions hold both words.
  const args = ["search", word(20), word(3), "--limit", "17", "--format", "json"];
  const search = (options) => new Set(JSON.parse(repository.ctx(args, options).stdout).map(({ name }) => name));
  const scanned = search(without);
  expect(scanned).toContain(word(220));
  expect(repository.ctx(["status"], without).stdout).toContain("exact scan");
  expect(search()).toEqual(scanned);
  repository.write({ "b.ts": functions.slice(5600).join("") });
  expect(search()).toEqual(search(without));
});

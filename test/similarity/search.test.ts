import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createRepository, scratchFolder } from "../support/repository.js";
import { CSV, enricherFor, FILES, RETRY, RETRY_COPY } from "./samples.js";

const names = async (repository, query, options) =>
  (await enricherFor(repository).search(query, options)).map(({ name }) => name);

test("words find a function by its name, its doc and its code, with no index step", async () => {
  const repository = createRepository(FILES);
  expect(await enricherFor(repository).search("retrying with a backoff")).toEqual([
    {
      path: "src/retry.ts",
      line: 2,
      endLine: 11,
      name: "retryWithBackoff",
      kind: "function",
      language: "typescript",
      score: 0.909,
      text: RETRY.slice(RETRY.indexOf("export")).trimEnd(),
    },
  ]);
  expect(await names(repository, "spreadsheet")).toEqual(["parseCsvLine"]);
  expect(await names(repository, "discount")).toEqual(["totalPrice"]);
  expect(await names(repository, "zeppelin")).toEqual([]);
});

test("an exact name comes first, the right case before the wrong", async () => {
  const repository = createRepository({
    "a.ts": "function loadLoad(load) { return load.load(load); }\nclass Load { load() {} }\nfunction f() {}",
  });
  expect(await names(repository, "Load")).toEqual(["Load", "load", "loadLoad"]);
  expect(await names(repository, "load")).toEqual(["load", "Load", "loadLoad"]);
  expect((await names(repository, "Load.load"))[0]).toBe("load");
  expect(await names(repository, "f")).toEqual(["f"]);
});

test("filters apply before the limit", async () => {
  const repository = createRepository({ ...FILES, "web/line.js": "function drawLine() {}" });
  const found = async (options) => (await names(repository, "line", options)).sort();
  expect(await found()).toEqual(["Cart", "CartLine", "drawLine", "parseCsvLine", "totalPrice"]);
  expect(await found({ kind: "type" })).toEqual(["Cart", "CartLine"]);
  expect(await found({ kind: "method", limit: 1 })).toEqual(["totalPrice"]);
  expect(await found({ language: "javascript" })).toEqual(["drawLine"]);
  expect(await found({ paths: ["src"], limit: 1 })).toEqual(["parseCsvLine"]);
});

test("a query is words, never search syntax", async () => {
  const repository = createRepository(FILES);
  for (const query of ['"spreadsheet', "spreadsheet* OR NEAR(", "body: -spreadsheet ^", "spreadsheet ☃ 表"]) {
    expect(await names(repository, query), query).toEqual(["parseCsvLine"]);
  }
  expect(await names(repository, "?!")).toEqual([]);
});

test("an index that followed edits answers as a fresh one does, and as no cache does", async () => {
  const many = Object.fromEntries(
    Array.from({ length: 20 }, (_, n) => [`m${n}.ts`, `function step${n}(line) { return ${n}; }`]),
  );
  const repository = createRepository({ ...FILES, ...many });
  await enricherFor(repository).index();
  repository.write({ "src/csv.ts": CSV.replace("parseCsvLine", "splitRow"), "src/retry.ts": null, "b.ts": RETRY_COPY });
  const search = (options) => enricherFor(repository, options).search("sleep line row", { limit: 30 });
  const followed = await search();
  expect(followed.filter(({ path }) => /^(src|b)/.test(path)).map(({ name }) => name)).toEqual([
    "splitRow",
    "keepTrying",
  ]);
  expect(followed).toEqual(await search({ cacheDir: scratchFolder() }));
  expect(followed).toEqual(await search({ cache: false }));
});

test("secrets are masked, ignored files are left out, and no escape reaches the terminal", async () => {
  const token = `ghp_${"aB3dE6gH9".repeat(4)}`;
  const repository = createRepository({
    "a.ts": `function connect() { return open("${token}", "\x1b[31m"); }\n`,
    "vendor/b.ts": "function connect() {}\n",
    ".repocontextignore": "vendor\n",
  });
  const { stdout, status } = await repository.cli(["search", "connect"]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^a\.ts:1 {2}connect {2}function\n {4}function connect.*\\u001b.*\n$/),
  ]);
  expect(stdout).not.toContain(token.slice(4, 20));
});

test("the command prints what the library gives", async () => {
  const repository = createRepository(FILES);
  const { stdout } = await repository.cli([
    "search",
    "cart",
    "line",
    "--kind",
    "type",
    "--limit",
    "1",
    "--lang",
    "typescript",
    "--format",
    "json",
    "--",
    "shop",
  ]);
  expect(JSON.parse(stdout)).toEqual(await enricherFor(repository).search("cart line", { kind: "type", limit: 1 }));
  expect(JSON.parse(stdout)).toMatchObject([{ name: "CartLine" }]);
});

test.each([
  [["search", " "], "Give a name or some words"],
  [["search", "a", "--lang", "cobol"], 'Unknown language "cobol"'],
  [["search", "a", "--kind", "thing"], 'Unknown kind "thing"'],
  [["search", "a", "--path", "nowhere"], "No file matches nowhere"],
  [["index", "--model", "./nowhere"], "There is no folder ./nowhere"],
  [["index", "--cache-dir", "src/csv.ts/cache"], "Cannot write the index"],
])("ctx %j is refused with its cause", async (args, cause) => {
  expect(await createRepository(FILES).cli(args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringContaining(cause),
  });
});

test("the index is incremental, and status follows it", async () => {
  const repository = createRepository(FILES);
  const enricher = enricherFor(repository);
  expect(await enricher.status()).toMatchObject({ index: "none", files: 3, indexedFiles: 0, coverage: 0 });
  const progress = [];
  const summary = await enricher.index({ onProgress: ({ done, total }) => progress.push(`${done}/${total}`) });
  expect([summary, progress]).toEqual([{ files: 3, symbols: 5, added: 3, embedder: "lexical" }, ["1/3", "2/3", "3/3"]]);
  repository.write({ "b.ts": RETRY_COPY });
  expect(await enricher.status()).toEqual({
    cache: { directory: join(repository.root, ".git/ctx"), usable: true, bytes: expect.any(Number) },
    index: "behind",
    files: 4,
    indexedFiles: 3,
    embeddedFiles: 3,
    symbols: 5,
    coverage: 0.75,
    embedder: { name: "lexical", dimensions: 192 },
    vectorSearch: expect.stringMatching(/^(hnsw|exact)$/),
  });
  expect((await repository.cli(["index"])).stdout).toBe("Indexed 6 symbols in 4 files (1 new). Embedder: lexical.\n");
  expect((await repository.cli(["status"])).stdout).toMatch(
    /^Index +up to date\nFiles +4\nCoverage +100% \(4 files embedded, 4 indexed\)\nSymbols +6\n/,
  );
});

test("a review tops up the store, which is not an index", async () => {
  const repository = createRepository(FILES);
  repository.write({ "b.ts": RETRY_COPY });
  await enricherFor(repository).review({ base: "HEAD" });
  expect(await enricherFor(repository).status()).toMatchObject({
    index: "none",
    indexedFiles: 0,
    symbols: 6,
    coverage: 1,
  });
});

test("an index that is full of deletions is built anew", async () => {
  const repository = createRepository({ ...FILES, "b.ts": RETRY_COPY });
  await enricherFor(repository).index();
  repository.write({ "b.ts": null });
  expect(await enricherFor(repository).index()).toMatchObject({ files: 3, added: 0 });
  repository.write({ "shop/cart.ts": null });
  expect(await enricherFor(repository).index()).toMatchObject({ files: 2, added: 2 });
});

test("prune drops old versions of files, and keeps the index and the working tree's facts", async () => {
  const repository = createRepository({
    ...FILES,
    "old.ts": Array.from({ length: 2000 }, (_, n) => `f${n}(${n});`).join("\n"),
  });
  const enricher = enricherFor(repository);
  await enricher.index();
  repository.commit({ "old.ts": null });
  await enricher.index();
  expect((await enricher.pruneCache()).freedBytes).toBeGreaterThan(5000);
  expect(await enricher.status()).toMatchObject({ index: "current" });
  expect(await enricher.pruneCache()).toEqual({ freedBytes: 0 });
});

test("clear deletes only the cache's own files", async () => {
  const repository = createRepository(FILES);
  const folder = scratchFolder();
  const theirs = ["cache.db", "ctx-cache.db.bak", "ctx-notes.tmp", "ctx-old.hnsw"];
  for (const name of theirs) writeFileSync(join(folder, name), name);
  await repository.cli(["index", "--cache-dir", folder]);
  expect(readdirSync(folder).length).toBeGreaterThan(theirs.length);
  expect((await repository.cli(["cache", "clear", "--cache-dir", folder])).stdout).toMatch(/^Freed \d+ kB\.\n$/);
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"))).toEqual(theirs);
});

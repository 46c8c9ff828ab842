import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeModel } from "../similarity/model.js";
import { enricherFor, FILES, RETRY_COPY } from "../similarity/samples.js";
import { createRepository, scratchFolder, TEST_ENV } from "../support/repository.js";

const LIBRARY = JSON.stringify(new URL("../../dist/index.js", import.meta.url).href);

/** Runs a program that uses the built library, and gives what it prints. */
function host(root, script, env = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module", "--eval", script], {
    cwd: root,
    env: { ...TEST_ENV, ...env },
    encoding: "utf8",
  });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

/** An environment in which every addon whose path matches fails to load, as one for another C library does. */
function withBrokenAddon(pattern) {
  const preload = join(scratchFolder(), "broken.cjs");
  writeFileSync(
    preload,
    `const { dlopen } = process;
     process.dlopen = (module, file) => dlopen(module, ${pattern}.test(file) ? __filename : file);`,
  );
  return { NODE_OPTIONS: `--require ${preload}` };
}

test.runIf(process.platform === "linux")("the host is as it was after close(), whatever was parsed", () => {
  const swift = (body) => `func total(_ prices: [Int]) -> Int {\n${body}\n}\n`;
  const repository = createRepository({ ...FILES, "Cart.swift": swift("  return 0"), "Tax.swift": swift("return 1") });
  repository.write({ "src/jobs.ts": RETRY_COPY, "Cart.swift": swift("  return 2"), "Tax.swift": swift("  return 1") });
  const { before, after, pack } = host(
    repository.root,
    `import { readdirSync, readFileSync, realpathSync } from "node:fs";
     import { cachedDataVersionTag } from "node:v8";
     const target = (fd) => { try { return realpathSync("/proc/self/fd/" + fd); } catch { return ""; } };
     const state = () => ({
       flags: cachedDataVersionTag(),
       listeners: process.eventNames().map(String),
       env: { ...process.env },
       files: readdirSync("/proc/self/fd").map(target).filter((path) => path.startsWith(process.cwd())),
       children: readFileSync("/proc/self/task/" + process.pid + "/children", "utf8"),
     });
     const before = state();
     const enricher = new (await import(${LIBRARY})).ContextEnricher();
     await enricher.search("retry");
     const pack = await enricher.review({ base: "HEAD" });
     await enricher.close();
     const after = state();
     console.log(JSON.stringify({ before, after, pack }));`,
  );
  expect(after).toEqual(before);
  expect(pack.files).toMatchObject([{ symbols: [{ name: "total" }] }, { skipped: "formatting-only" }, {}]);
  expect(pack).toEqual(JSON.parse(repository.ctx(["review", "--base", "HEAD"]).stdout));
});

test("a model's runtime that does not load costs the index, and not the host", async () => {
  const repository = createRepository(FILES);
  await enricherFor(repository).index({ model: writeModel(join(scratchFolder(), "model"), { cart: [1, 0] }) });
  repository.write({ "src/jobs.ts": RETRY_COPY });
  const script = `const enricher = new (await import(${LIBRARY})).ContextEnricher();
    console.log(JSON.stringify((await enricher.review({ base: "HEAD" })).warnings));`;
  expect(host(repository.root, script, withBrokenAddon(/onnxruntime/))).toEqual([
    expect.stringContaining("cannot be loaded"),
  ]);
});

test("without SQLite, a review works and keeps the cache, and search and doctor give the cause", () => {
  const repository = createRepository(FILES);
  repository.write({ "src/jobs.ts": RETRY_COPY });
  const { stdout } = repository.ctx(["review"]);
  const database = () => readFileSync(join(repository.root, ".git/ctx/ctx-cache.db"));
  const stored = database();
  const broken = { env: withBrokenAddon(/libsql/) };
  expect(repository.ctx(["review"], broken)).toMatchObject({ status: 0, stdout });
  expect(database().equals(stored)).toBe(true);
  const cause = expect.stringMatching(/libsql does not load.*Install ctx again/s);
  expect(repository.ctx(["search", "retry"], broken)).toMatchObject({ status: 2, stderr: cause });
  expect(repository.ctx(["doctor"], broken).stdout).toEqual(cause);
});

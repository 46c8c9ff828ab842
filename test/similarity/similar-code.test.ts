import { expect, test } from "vitest";
import { reviewEdits } from "../support/memory.js";
import { createRepository } from "../support/repository.js";
import { BULK, CSV, codeMatches, enricherFor, FILES, RETRY, RETRY_COPY, similarIn, similarOf } from "./samples.js";

const ORIGINAL = "src/retry.ts:2 retryWithBackoff ~ src/jobs.ts:1";

function changed(before, after) {
  const repository = createRepository(before);
  repository.write(after);
  return repository;
}

const similarAfter = async (...args) => similarOf(await reviewEdits(...args));

test("a helper that was written again is shown, with its code", async () => {
  const pack = await reviewEdits(FILES, { "src/jobs.ts": RETRY_COPY });
  expect(codeMatches(pack)).toEqual([
    {
      kind: "code",
      path: "src/retry.ts",
      line: 2,
      name: "retryWithBackoff",
      score: expect.closeTo(0.9, 1),
      text: RETRY.slice(RETRY.indexOf("export")).trimEnd(),
      like: { path: "src/jobs.ts", line: 1 },
    },
  ]);
  expect(pack.warnings).toEqual([]);
});

test("the twin of a fixed function is shown, in the same file too, and for a fix that only deletes", async () => {
  const fixed = RETRY_COPY.replace("      logFailure(failure);\n", "");
  const change = [{ "a.ts": RETRY_COPY + RETRY }, { "a.ts": fixed + RETRY }];
  expect(await similarAfter(...change)).toEqual(["a.ts:12 retryWithBackoff ~ a.ts:1"]);
});

test("nothing is shown for a function with no relative, or for an edited comment", async () => {
  expect(await similarAfter({ "src/retry.ts": RETRY }, { "src/csv.ts": CSV })).toEqual([]);
  const commented = RETRY_COPY.replace("    try", "    // Once more.\n    try");
  expect(await similarAfter({ ...FILES, "b.ts": RETRY_COPY }, { "b.ts": commented })).toEqual([]);
});

test("accessors, forwarding calls and plain constructors never match", async () => {
  const plain = (name) => `export class ${name} extends Base {
    constructor(id: string, title: string, owner: User, created: Date) {
      super(id);
      this.title = title;
      this.owner = owner;
      this.created = created;
    }
    get label() { return this.title; }
    get cache() { if (!this.kept) this.kept = new Map(); return this.kept; }
    save(options: SaveOptions, signal: AbortSignal): Promise<void> { return this.store.records.save(this.id, options, signal); }
  }`;
  expect(await similarAfter({ "a.ts": plain("A") }, { "b.ts": plain("B") })).toEqual([]);
});

test("a one-line helper that was written again is shown", async () => {
  const before = {
    "math.ts":
      "export function clamp(value: number, low: number, high: number) { return Math.min(Math.max(value, low), high); }",
  };
  const after = {
    "b.ts": "function bound(n: number, from: number, to: number) { return Math.min(Math.max(n, from), to); }",
  };
  expect(await similarAfter(before, after)).toEqual(["math.ts:1 clamp ~ b.ts:1"]);
});

test("a match is of the same language, where JavaScript and TypeScript count as one", async () => {
  const body =
    "{\n  if (a.isEmpty() || a.size() > 10) { return b.reset(); }\n  return a.merge(b).sorted().first();\n}\n";
  const before = { "A.java": `class A {\nObject pick(List a, List b) ${body}}`, "a.js": `function pick(a, b) ${body}` };
  expect(await similarAfter(before, { "b.ts": `function choose(a, b) ${body}` })).toEqual(["a.js:1 pick ~ b.ts:1"]);
  const java = `class B {\nObject choose(List a, List b) ${body}}`;
  expect(await similarAfter(before, { "B.java": java })).toEqual(["A.java:2 pick ~ B.java:2"]);
});

test("prose in a string of many lines is not taken for code", async () => {
  const help = (name) =>
    `fn ${name}() -> &'static str {\n    r"\nIf it is set, or if \\fB-a\\fP is given (see below), match all files and\nfolders(s) when searching, for as long as it takes.\n"\n}\n`;
  expect(await similarAfter({ "a.rs": help("first") }, { "b.rs": help("second") })).toEqual([]);
});

test("changed code is never a match for other changed code", async () => {
  expect(await similarAfter({ "csv.ts": CSV }, { "a.ts": RETRY, "b.ts": RETRY_COPY })).toEqual([]);
});

test("an indexed function that is deleted, or on another branch, is not shown", async () => {
  const repository = createRepository({ "src/csv.ts": CSV });
  repository.git("switch", "--quiet", "--create", "other");
  repository.commit({ "src/retry.ts": RETRY });
  await enricherFor(repository).index();
  repository.write({ "src/jobs.ts": RETRY_COPY });
  expect(await similarIn(repository)).toEqual([ORIGINAL]);
  repository.write({ "src/retry.ts": null });
  expect(await similarIn(repository)).toEqual([]);
  repository.git("switch", "--quiet", "--force", "main");
  expect(await similarIn(repository)).toEqual([]);
});

test("ignored, generated and minified files are not searched, though they were indexed", async () => {
  const repository = createRepository({
    "vendor/retry.ts": RETRY,
    "src/made.ts": `// @generated\n${RETRY}`,
    "src/retry.min.js": RETRY,
  });
  await enricherFor(repository).index();
  repository.write({ "src/jobs.ts": RETRY_COPY });
  expect(await similarIn(repository)).toEqual(["vendor/retry.ts:2 retryWithBackoff ~ src/jobs.ts:1"]);
  repository.write({ ".repocontextignore": "vendor/\n" });
  expect(await similarIn(repository)).toEqual([]);
});

test("a test's helper can match unless tests are left out; a test case cannot", async () => {
  const testCase = `it("retries", ${RETRY.replace(/^.*\nexport /, "").replace("retryWithBackoff", "")});`;
  const change = [{ "test/helpers.ts": RETRY, "test/a.test.ts": testCase }, { "src/jobs.ts": RETRY_COPY }];
  expect(await similarAfter(...change)).toEqual(["test/helpers.ts:2 retryWithBackoff ~ src/jobs.ts:1"]);
  expect(await similarAfter(...change, { includeTests: false })).toEqual([]);
});

test("the limit is per changed file", async () => {
  const change = [
    { "a.ts": RETRY, "b.ts": RETRY, "c.ts": CSV },
    { "x.ts": RETRY_COPY, "y.ts": `${CSV}\n` },
  ];
  const [a, b, c] = [
    "a.ts:2 retryWithBackoff ~ x.ts:1",
    "b.ts:2 retryWithBackoff ~ x.ts:1",
    "c.ts:2 parseCsvLine ~ y.ts:2",
  ];
  expect((await similarAfter(...change)).sort()).toEqual([a, b, c]);
  expect((await similarAfter(...change, { maxSimilarPatterns: 1 })).sort()).toEqual([a, c]);
  expect(await similarAfter(...change, { maxSimilarPatterns: 0 })).toEqual([]);
});

test("of a long function, the piece that matches is shown", async () => {
  const step = (n) => `  if (order.has${n}(rule${n})) report${n}.push(check${n}(order.field${n}, ${n}));\n`;
  const steps = (from, to) => Array.from({ length: to - from }, (_, n) => step(from + n)).join("");
  const before = { "long.ts": `function validate(order) {\n${steps(100, 190)}}\n` };
  const pack = await reviewEdits(before, { "b.ts": `function again(order) {\n${steps(143, 156)}}\n` });
  const [{ name, line, text }, ...others] = codeMatches(pack);
  expect([name, others]).toEqual(["validate", []]);
  expect(text.split("\n")[0]).toBe(step(98 + line).trim());
  expect(text).toContain("check150");
  expect(text).not.toMatch(/check(120|180)/);
});

test("a large repository is shortlisted, with no warning, to the same result as its index gives", async () => {
  const repository = changed({ ...FILES, ...BULK }, { "src/jobs.ts": RETRY_COPY });
  const review = (options) => enricherFor(repository, options).review({ base: "HEAD" });
  const uncached = await review({ cache: false });
  expect(await similarIn(repository)).toEqual([ORIGINAL]);
  expect(uncached.warnings).toEqual([]);

  // Reviews of all the bulk fill the cache, and must not pass for an index.
  repository.git("switch", "--quiet", "--create", "side");
  await enricherFor(repository).review({ commit: "HEAD" });
  expect(await review()).toEqual(uncached);

  await enricherFor(repository).index();
  expect(await review()).toEqual(uncached);
});

test("a review tops up what was added since the index was built", async () => {
  const repository = createRepository(BULK);
  await enricherFor(repository).index();
  repository.commit(FILES);
  repository.write({ "src/jobs.ts": RETRY_COPY });
  expect(await similarIn(repository)).toEqual([ORIGINAL]);
  expect((await enricherFor(repository).review({ base: "HEAD" })).warnings).toEqual([]);
});

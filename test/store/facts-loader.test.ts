import { createHash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { extractFacts } from "../../src/languages/extract.js";
import { languageOf } from "../../src/languages/registry.js";
import { Cache } from "../../src/store/cache.js";
import { decodeFacts, encodeFacts } from "../../src/store/facts-codec.js";
import { FactsLoader } from "../../src/store/facts-loader.js";
import { scratchFolder } from "../support/repository.js";

const typescript = languageOf("a.ts");
const source = (text, language = typescript) => ({
  language,
  blobId: createHash("sha1").update(text).digest("hex"),
  read: async () => text,
});

async function load(directory, files) {
  const cache = Cache.open(directory && { directory });
  const loader = new FactsLoader(cache);
  const facts = await loader.load(files);
  await loader.close();
  cache.close();
  return { facts, parsed: loader.parsed, cacheHits: loader.cacheHits };
}

const ownSources = () =>
  readdirSync("src/syntax", { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .map((name) => readFileSync(`src/syntax/${name}`, "utf8"));

test("facts come back from the cache as the parser gave them", async () => {
  const directory = scratchFolder();
  const texts = ownSources();
  const facts = await Promise.all(texts.map((text) => extractFacts(typescript, text)));
  const files = texts.map((text) => source(text));
  expect(await load(directory, files)).toEqual({ facts, parsed: files.length, cacheHits: 0 });
  expect(await load(directory, files)).toEqual({ facts, parsed: 0, cacheHits: files.length });
});

test("fields that the encoding has never heard of survive it", async () => {
  const facts = await extractFacts(typescript, "function f() { return g(h); }");
  Object.assign(facts.definitions[1], { novel: [1, "\ud800"] });
  Object.assign(facts.references[0], { flag: true, label: "é", count: -7, ratio: 0.5, span: [1, 2], large: 2 ** 40 });
  expect(decodeFacts(encodeFacts(facts))).toEqual(facts);
});

test.each([false, true])("single references and expressions are those of the whole, deflated: %s", async (deflate) => {
  const facts = await extractFacts(typescript, readFileSync("src/syntax/flow.ts", "utf8"));
  const stored = decodeFacts(encodeFacts(facts, { deflate }));
  const { references, expressions } = stored.streams;
  const where = (test) => {
    const found = facts.references.filter(test);
    expect(found.length).toBeGreaterThan(0);
    return found;
  };
  expect(references.named("path")).toEqual(where(({ name }) => name === "path"));
  expect(references.named("absent")).toEqual([]);
  expect(references.having("storedIn")).toEqual(where(({ storedIn }) => storedIn !== undefined));
  expect(references.onLines((line) => line % 7 === 0)).toEqual(where(({ line }) => line % 7 === 0));
  expect(references.startingIn(2000, 3000)).toEqual(where(({ start }) => start >= 2000 && start < 3000));
  expect(expressions.at(300)).toEqual(facts.expressions[300]);
  expect(stored.references).toContain(references.named("path")[0]);
  expect(stored).toEqual(facts);
});

test("one blob is parsed once for each way of reading it, even with no cache", async () => {
  const text = "const a = <T>b;";
  const { parsed } = await load(undefined, [source(text), source(text), source(text, languageOf("a.tsx"))]);
  expect(parsed).toBe(2);
});

test("a file that nests too deeply is remembered, and one that could not be read is not", async () => {
  const directory = scratchFolder();
  const deep = source(`x = ${"[".repeat(5000)}${"]".repeat(5000)}`);
  const plain = source("function f() {}");
  const first = await load(directory, [deep, { ...plain, read: async () => undefined }]);
  expect(first).toEqual({ facts: [undefined, undefined], parsed: 1, cacheHits: 0 });
  const facts = [undefined, await extractFacts(typescript, "function f() {}")];
  expect(await load(directory, [deep, plain])).toEqual({ facts, parsed: 1, cacheHits: 1 });
});

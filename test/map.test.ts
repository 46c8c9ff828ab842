import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { expect, it } from "vitest";
import { ContextEnricher } from "../src/index.js";
import { createRepository } from "./support/repository.js";

const mapOf = (files, request) =>
  new ContextEnricher({ root: createRepository(files).root, cache: false }).map(request);
const namesIn = (map) => map.files.flatMap(({ path, definitions }) => definitions.map(({ name }) => `${path} ${name}`));
const many = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, n) => entry(n)));

/** `zed` sorts last and is used by every page, through a barrel. Its namesake is used by nothing. */
const APP = {
  ...many(30, (n) => [
    `app/page${n}.ts`,
    `import { zed, Store } from "../lib";\nexport function page${n}(store: Store) {\n  return zed(store.load());\n}\n`,
  ]),
  "aaa/zed.ts": "export function zed() {}\n",
  "lib/index.ts": 'export * from "./zed";\n',
  "lib/zed.ts":
    "export function zed(id: number): string {\n  const inner = 1;\n  return `${id + inner}`;\n}\nexport class Store {\n  load() {}\n  unused() {}\n}\n",
};

it("spends a small budget on what the rest depends on", async () => {
  const map = await mapOf(APP, { budget: 125 });
  expect(namesIn(map)).toEqual(["lib/zed.ts zed", "lib/zed.ts Store", "lib/zed.ts load"]);
  expect(map.files[0].definitions[0]).toEqual({
    name: "zed",
    kind: "function",
    line: 1,
    signature: "(id: number): string",
  });
  expect(map.budget.omitted).toEqual({ definitions: 32 });
  expect(countTokens(JSON.stringify(map))).toBeLessThanOrEqual(125);
});

it.each([
  ["py", (n) => `def f${n}():\n    pass\n`, (n) => `from f7 import f7\ndef u${n}():\n    f7()\n`],
  ["go", (n) => `package p\nfunc f${n}() {}\n`, (n) => `package p\nfunc u${n}() { f7() }\n`],
  ["java", (n) => `package p;\nclass f${n} {}\n`, (n) => `package p;\nclass u${n} extends f7 {}\n`],
  ["rb", (n) => `def f${n}\nend\n`, (n) => `def u${n}\n  f7()\nend\n`],
])("ranks by use in .%s files", async (extension, defining, using) => {
  const files = {
    ...many(9, (n) => [`f${n}.${extension}`, defining(n)]),
    ...many(3, (n) => [`u${n}.${extension}`, using(n)]),
  };
  expect(namesIn(await mapOf(files, { budget: 75 }))).toEqual([`f7.${extension} f7`]);
});

it("focuses on some files, what they use and what uses them", async () => {
  const files = { ...APP, "main.ts": 'import { page3 } from "./app/page3";\nexport const start = () => page3();\n' };
  const map = await mapOf(files, { paths: ["app/page3.ts"] });
  expect(map.files.map(({ path }) => path)).toEqual(["app/page3.ts", "lib/zed.ts", "main.ts"]);
});

it("shows no ignored or generated file, and no secret", async () => {
  const token = `ghp_${"aB3dE6gH9j".repeat(4).slice(0, 36)}`;
  const map = await mapOf({
    ".repocontextignore": "private\n",
    "private/a.ts": "export const hidden = 1;\n",
    "gen.ts": "// @generated\nexport const made = 1;\n",
    "src/key.ts": `export const key = "${token}";\n`,
  });
  expect(namesIn(map)).toEqual(["src/key.ts key"]);
  expect(map.folders).toEqual([{ path: "src", files: 1 }]);
  expect(JSON.stringify(map)).not.toContain(token);
});

it("reports progress up to the number of source files", async () => {
  const reports = [];
  await mapOf(APP, { onProgress: (progress) => reports.push(progress) });
  expect(reports.at(-1)).toEqual({ done: 33, total: 33 });
});

it("refuses a path that matches nothing, and a budget that holds nothing", async () => {
  await expect(mapOf(APP, { paths: ["nowhere"] })).rejects.toThrow("No file to map matches nowhere");
  await expect(mapOf(APP, { budget: 3 })).rejects.toThrow("The minimum is");
  await expect(mapOf(APP, { budget: -1 })).rejects.toThrow("whole number");
});

it("prints text or Markdown within the budget", async () => {
  const { cli } = createRepository(APP);
  const printed = async (...flags) => (await cli(["map", "--budget", "120", "--no-cache", ...flags])).stdout;
  const [text, markdown] = [await printed(), await printed("--format", "markdown")];
  expect(text).toContain("app/ (30)\n");
  expect(text).toContain("lib/zed.ts\n  zed(id: number): string\n  class Store\n    load()\n");
  expect(markdown).toContain("`lib/zed.ts`\n```\nzed(id: number): string\n");
  for (const output of [text, markdown]) expect(countTokens(output)).toBeLessThanOrEqual(120);
});

it("shortens a long list of type parameters, and not the parameters", async () => {
  const source = "export function pick<Row extends Record<string, () => void>, Key extends keyof Row>(row: Row) {}\n";
  expect((await mapOf({ "a.ts": source })).files[0].definitions[0].signature).toBe("<…>(row: Row)");
});

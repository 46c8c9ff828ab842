import { expect, test } from "vitest";
import { ContextEnricher } from "../../src/index.js";
import { reviewVersions } from "../support/memory.js";
import { createRepository } from "../support/repository.js";

const padded = (thousands, code) => `${`// ${"x".repeat(96)}\n`.repeat(thousands * 10)}${code}\n`;
const SIZES = { "a.ts": 3400, "b.ts": 3300, "c.ts": 3200, "d.ts": 3100, "a.test.ts": 1 };

test("a vast change expands its small files and its code first, and names the rest", async () => {
  const version = (value) =>
    Object.fromEntries(
      Object.entries(SIZES).map(([path, size]) => [path, padded(size, `export const size = ${value};`)]),
    );
  const pack = await reviewVersions(version(1), version(2));
  expect(pack.files.map(({ path, hunks, symbols }) => [path, hunks.length, symbols.length])).toEqual([
    ["a.test.ts", 1, 0],
    ["a.ts", 1, 0],
    ["b.ts", 1, 1],
    ["c.ts", 1, 1],
    ["d.ts", 1, 1],
  ]);
  expect(pack.warnings).toEqual([expect.stringContaining("no context or signal for a.test.ts, a.ts.")]);
});

test("hundreds of symbols that hundreds of files all use are each sought in a share of them, and marked partial", async () => {
  const names = Array.from({ length: 250 }, (_, index) => `f${index}`);
  const library = (value) => names.map((name) => `export function ${name}() { return ${value}; }\n`).join("");
  const user = `import * as all from "./library";\n${names.map((name) => `all.${name}();`).join("")}\n`;
  const users = Object.fromEntries(names.map((name) => [`${name}.ts`, user]));
  const version = (value) => ({ "library.ts": library(value), ...users });
  const pack = await reviewVersions(version(1), version(2), { includeDiff: false });
  expect(pack.dependencies.callers[0]).toMatchObject({ total: 240, partial: true });
});

test("a change of more files than one pack can show has context for those with the shortest hunks, and signals for all", async () => {
  const names = Array.from({ length: 60 }, (_, index) => `f${index}`);
  const user = (name, index) =>
    `import { ${name} } from "./library";\n${name}(${index === 59 ? "1" : ""}); // ${"x".repeat(index * 3)}\n`;
  const repository = createRepository({ "library.ts": names.map((name) => `export function ${name}() {}\n`).join("") });
  repository.write(Object.fromEntries(names.map((name, index) => [`${name}.ts`, user(name, index)])));
  const enricher = new ContextEnricher({ root: repository.root, cache: false, budget: 2000, includeRelated: false });
  const { imports, signals, budget } = await enricher.review({ base: "HEAD" });
  expect(imports.length + budget.omitted.imports).toBe(40);
  expect(signals).toMatchObject([{ path: "f59.ts", rule: "argument-count" }]);
});

import { expect, test } from "vitest";
import { reviewVersions } from "../support/memory.js";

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

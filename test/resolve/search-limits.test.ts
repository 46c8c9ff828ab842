import { expect, it } from "vitest";
import { reviewEdits } from "../support/memory.js";

const padding = (bytes: number) => "// a line that takes up room, and means nothing at all\n".repeat(bytes / 55);
const price = (parameters: string, value: number) =>
  `export function price(${parameters}): number {\n  return ${value};\n}\n`;
const caller = (from: string, bytes: number) => `import { price } from "${from}";\nprice();\n${padding(bytes)}`;
const many = (count: number, text: (index: number) => string) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`src/user${index}.ts`, text(index)]));

async function reviewEdit(files, edited, budget?: number) {
  const options = { includeRelated: false, budget };
  const { dependencies, signals } = await reviewEdits(files, edited, options);
  return { callers: dependencies.callers, signals };
}

const BEFORE = { "src/price.ts": price("", 1) };
const NEW_BODY = { "src/price.ts": price("", 2) };
const NEW_SIGNATURE = { "src/price.ts": price("rate: number", 2) };

it("parses a small vendored file for callers, and no large one", async () => {
  const vendored = { "vendor/small.ts": caller("../src/price", 0), "vendor/large.ts": caller("../src/price", 40_000) };
  const { callers } = await reviewEdit({ ...BEFORE, ...vendored }, NEW_BODY);
  expect(callers).toMatchObject([{ total: 1, partial: true, sites: [{ path: "vendor/small.ts" }] }]);
});

it("parses a very large test file only when its calls may break, or the budget is larger", async () => {
  const files = { ...BEFORE, "test/price.test.ts": caller("../src/price", 120_000) };
  expect((await reviewEdit(files, NEW_BODY)).callers).toMatchObject([{ total: 0, partial: true }]);
  expect((await reviewEdit(files, NEW_BODY, 32_000)).callers).toMatchObject([{ total: 1 }]);
  expect((await reviewEdit(files, NEW_SIGNATURE)).signals).toMatchObject([{ rule: "stale-caller" }]);
});

it("stops once it has more callers than a pack lists, unless they may break", async () => {
  const files = { ...BEFORE, ...many(60, (index) => `${caller("./price", 4400)}// ${index}\n`) };
  const [listed] = (await reviewEdit(files, NEW_BODY)).callers;
  expect(listed).toMatchObject({ partial: true });
  expect(listed?.total).toBeGreaterThanOrEqual(40);
  expect((await reviewEdit(files, NEW_SIGNATURE)).callers).toMatchObject([{ total: 60 }]);
});

it("goes on past its pause while callers are few", async () => {
  const files = { ...BEFORE, ...many(8, (index) => `${caller("./price", 50_000)}// ${index}\n`) };
  const [listed] = (await reviewEdit(files, NEW_BODY)).callers;
  expect([listed?.total, listed?.partial]).toEqual([8, undefined]);
});

it("gives up on a method whose name the likeliest files all use for another", async () => {
  const basket = (value: number) => `export class Basket {\n  addUp(): number {\n    return ${value};\n  }\n}\n`;
  const rival = (index: number) => `// Basket\nconst own${index} = { addUp: () => 0 };\nown${index}.addUp();\n`;
  const files = { "src/basket.ts": basket(1), ...many(30, (index) => rival(index) + padding(10_000)) };
  const edit = { "src/basket.ts": basket(2) };
  expect((await reviewEdit(files, edit)).callers).toMatchObject([{ total: 0, partial: true }]);
  expect((await reviewEdit(files, edit, 32_000)).callers).toEqual([]);
});

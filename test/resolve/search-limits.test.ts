import { expect, it } from "vitest";
import { ContextEnricher } from "../../src/index.js";
import { reviewEdits } from "../support/memory.js";
import { createRepository } from "../support/repository.js";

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

it("finds every caller of a function with an inferred type only when its result has become a hazard", async () => {
  const inferred = (body: string) => ({ "src/price.ts": `export function price() {\n  return ${body};\n}\n` });
  const files = {
    ...inferred("{ net: 1 }"),
    ...many(60, (index) => `${caller("./price", 4400)}price().net; // ${index}\n`),
  };
  expect(await reviewEdit(files, inferred("{ net: 2 }"))).toMatchObject({ callers: [{ partial: true }], signals: [] });
  const { callers } = await reviewEdit(files, inferred("Math.random() > 0.5 ? { net: 1 } : null"));
  expect([callers[0]?.total, callers[0]?.partial]).toEqual([120, undefined]);
});

it("finds every use of a class only when its constructor may have changed", async () => {
  const basket = (first: string) => ({ "src/basket.ts": `export class Basket {\n  ${first}\n\n  size = 0;\n}\n` });
  const user = (index: number) => `import { Basket } from "./basket";\nnew Basket(${index});\n${padding(4400)}`;
  const built = "constructor(size: number) {}";
  const files = { ...basket(built), ...many(60, user) };
  const ofClass = async (first: string) =>
    (await reviewEdit(files, basket(first))).callers.find(({ name }) => name === "Basket");
  expect(await ofClass(`// Holds things.\n\n  ${built}`)).toMatchObject({ partial: true });
  expect(await ofClass("// Needs no size.")).toMatchObject({ total: 60 });
});

it("seeks no more callers than one pack has room for, unless the review may be split", async () => {
  const repo = createRepository({ ...BEFORE, ...many(20, (index) => `${caller("./price", 50_000)}// ${index}\n`) });
  repo.write(NEW_BODY);
  const enricher = new ContextEnricher({ root: repo.root, cache: false, includeRelated: false });
  const callers = async (onePack?: boolean) =>
    (await (await enricher.analyze({ base: "HEAD", onePack })).fit()).pack.dependencies.callers;
  expect(await callers(true)).toMatchObject([{ total: 14, partial: true }]);
  expect(await callers()).toMatchObject([{ total: 20 }]);
});

it("lists the files that import a changed one without parsing them, but none whose import is no code", async () => {
  const line = 'import "./price";\n';
  const repo = createRepository({
    ...{ "src/price.ts": "console.log(1);\n", ...many(5, (index) => `${line}// ${index}\n`) },
    ...{ "src/line.ts": `// ${line}`, "src/block.ts": `/*\n${line}*/\n`, "src/text.ts": `const a = \`\n${line}\`;\n` },
  });
  repo.write({ "src/price.ts": "console.log(2);\n" });
  const options = { root: repo.root, cache: false, includeRelated: false, maxSimilarPatterns: 0 };
  const review = await new ContextEnricher(options).analyze({ base: "HEAD" });
  expect((await review.fit()).pack.dependencies.downstream).toEqual(Object.keys(many(5, String)));
  // Both versions, the prelude, and the three that the text leaves in doubt.
  expect(review.stats.parsed).toBeLessThanOrEqual(6);
});

it("finds every caller of a new function only when it takes the place of another", async () => {
  const users = many(60, (index) => `${caller("./all", 4400)}// ${index}\n`);
  const totalAfter = async (before: string) => {
    const files = { ...users, "src/all.ts": 'export * from "./old";\nexport * from "./new";\n', "src/old.ts": before };
    const { callers } = await reviewEdit(files, {
      "src/old.ts": "export {};\n",
      "src/new.ts": price("", 2) + padding(500),
    });
    return callers.find(({ path }) => path === "src/new.ts");
  };
  expect(await totalAfter("export const other = 1;\n")).toMatchObject({ partial: true });
  expect(await totalAfter(price("", 1))).toMatchObject({ total: 60 });
});

it("seeks a method that is called default by its name, like any other", async () => {
  const config = (size: number) =>
    `pub struct Config { pub size: u32 }\nimpl Default for Config {\n    fn default() -> Self {\n        Config { size: ${size} }\n    }\n}\n`;
  const files = {
    "Cargo.toml": '[package]\nname = "shop"\nedition = "2021"\n',
    "src/lib.rs": "mod cart;\nmod settings;\npub use settings::Config;\n",
    "src/settings.rs": config(1),
    "src/cart.rs": "use crate::Config;\npub fn size() -> u32 {\n    Config::default().size\n}\n",
  };
  const { callers } = await reviewEdit(files, { "src/settings.rs": config(2) });
  expect(callers).toMatchObject([{ name: "default", sites: [{ path: "src/cart.rs", line: 3 }] }]);
});

it("parses the importers of a changed default export, and not those of a module with the same name", async () => {
  const repo = createRepository({
    "src/env.ts": "export default { port: 1 };\n",
    "src/show/env.ts": "export default function () {}\n",
    "src/show/page.ts": 'import show from "./env";\nshow();\n',
    ...many(20, (index) => `import env from "./env";\nenv.port + ${index};\n`),
  });
  repo.write({ "src/show/env.ts": "export default function (all: boolean) {}\n" });
  const options = { root: repo.root, cache: false, includeRelated: false, maxSimilarPatterns: 0 };
  const review = await new ContextEnricher(options).analyze({ base: "HEAD" });
  expect(review.signals).toMatchObject([{ rule: "stale-caller", path: "src/show/page.ts" }]);
  // Both versions, the prelude and the caller.
  expect(review.stats.parsed).toBeLessThanOrEqual(4);
});

it("leaves a use unjudged that needs a vast file parsed, unless a signal may hang on it", async () => {
  const cart = (parameters: string, value: number) =>
    `export class Cart {\n  totalPrice(${parameters}): number {\n    return ${value};\n  }\n}\n`;
  const repo = createRepository({
    "src/cart.ts": cart("", 1),
    "src/store.ts": `import { Cart } from "./cart";\nexport const cart = new Cart();\n${padding(400_000)}`,
    "src/page.ts": 'import { cart } from "./store";\ncart.totalPrice();\n',
  });
  const enricher = new ContextEnricher({ root: repo.root, cache: false, includeRelated: false });
  repo.write({ "src/cart.ts": cart("", 2) });
  expect((await enricher.review({ base: "HEAD" })).dependencies.callers).toMatchObject([{ total: 0, partial: true }]);
  repo.write({ "src/cart.ts": cart("rate: number", 2) });
  expect((await enricher.review({ base: "HEAD" })).signals).toMatchObject([{ rule: "stale-caller" }]);
});

it("lists a Rust file that imports a changed one, which its text alone cannot settle", async () => {
  const files = {
    "Cargo.toml": '[package]\nname = "shop"\nedition = "2021"\n',
    "src/lib.rs": "mod cart;\nmod rates;\n",
    "src/rates.rs": "pub const LOW: u32 = 1;\n\npub const HIGH: u32 = 2;\n",
    "src/cart.rs": "use crate::{rates::LOW};\npub fn rate() -> u32 {\n    LOW\n}\n",
  };
  const edits = { "src/rates.rs": files["src/rates.rs"].replace("= 2", "= 3") };
  const { dependencies } = await reviewEdits(files, edits, { includeRelated: false });
  expect(dependencies.downstream).toContain("src/cart.rs");
});

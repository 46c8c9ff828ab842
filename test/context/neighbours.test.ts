import { expect, it } from "vitest";
import { ContextEnricher } from "../../src/index.js";
import { createRepository } from "../support/repository.js";
import { callersIn, definitionsIn, reviewOf } from "../support/review.js";

const SHOP = `
  //- src/money.ts
  export function roundToCents(amount: number) { return amount; }
  //- src/price.ts
  import { roundToCents } from "./money";
  export const CURRENCY = "EUR";
  export function price() {
  +  return roundToCents(1);
  }
  //- src/tax.ts
  import { roundToCents } from "./money";
  export const tax = roundToCents(2);
  //- src/cart.ts
  import { price } from "./price";
  export const total = () => price();
  //- src/label.ts
  import { CURRENCY } from "./price";
  //- src/old.ts
  // import { price } from "./price";
  //- test/checkout.test.ts
  import { price } from "../src/price";
  price();`;

it("lists what a file imports, who imports it, who shares its uncommon imports, and its tests", async () => {
  expect((await reviewOf(SHOP)).dependencies).toEqual({
    upstream: ["src/money.ts"],
    downstream: ["src/cart.ts", "src/label.ts"],
    related: ["src/tax.ts"],
    tests: ["test/checkout.test.ts"],
    coChanged: [],
    callers: [
      {
        name: "price",
        path: "src/price.ts",
        total: 2,
        sites: [
          { path: "src/cart.ts", line: 2, text: "export const total = () => price();", in: "total" },
          { path: "test/checkout.test.ts", line: 2, text: "price();" },
        ],
      },
    ],
  });
});

it("leaves tests out of the context when asked", async () => {
  expect(JSON.stringify(await reviewOf(SHOP, { includeTests: false }))).not.toContain("checkout.test");
});

const USES = `
  //- db.ts
  export declare function find(): Promise<{ id: 1 } | null>;
  //- others.ts
  import { find } from "./db";
  async function a() { const row = await find(); if (!row) return; }
  async function b() { const found = await find(); if (found === null) { return 0; } }
  async function c() { const pending = find(); const x = await pending; if (x == undefined) throw x; }
  async function d() { try { return (await find())?.id; } catch {} }
  //- main.ts
  import { find } from "./db";
  +export const row = await find();`;

const patternsIn = ({ similarPatterns }) =>
  similarPatterns.map(({ aspect, pattern, count, total }) => `${aspect}: ${pattern} ${count}/${total}`);

it("counts how other uses handle a callee by shape, most common first", async () => {
  expect(patternsIn(await reviewOf(USES, { maxSimilarPatterns: 10 }))).toEqual([
    "null: guard and return 2/4",
    "null: guard and throw 1/4",
    "null: optional chaining (?.) 1/4",
    "error: let it propagate 3/4",
    "error: catch 1/4",
    "await: await 4/4",
  ]);
});

it("keeps to the cap on patterns for each changed file", async () => {
  expect(patternsIn(await reviewOf(USES, { maxSimilarPatterns: 1 }))).toEqual(["null: guard and return 2/4"]);
});

it("enriches a snippet with the imports of the file that it belongs to", async () => {
  const { root } = createRepository({
    "src/db.ts": "export function find(): string | null { return null; }\n",
    "src/main.ts": 'import { find } from "./db";\n',
  });
  const enricher = new ContextEnricher({ root });
  const snippet = {
    fileName: "main.ts",
    changedCode: "const row = find();",
    language: "typescript",
    fullFilePath: `${root}/src/main.ts`,
  };
  expect(definitionsIn(await enricher.enrich(snippet))).toEqual(["src/db.ts find"]);
  await enricher.close();
});

it("says so when a file changes too many definitions to search for them all", async () => {
  const functions = Array.from({ length: 401 }, (_, index) => `+export function f${index}() {}`).join("\n");
  const { warnings } = await reviewOf(`//- many.ts\n${functions}`);
  expect(warnings).toEqual(["Uses were sought for only 400 of 401 definitions in many.ts."]);
});

const CARD = `
  //- card.tsx
  import { connect, memo } from "library";
  type CardProps = { title: string };
  function Card({ title }: CardProps) {
  CARD_EDIT  return <b>{title}</b>;
  }
  export const Plain = memo(Card);
  export const label = describe("card", Card);
  export default connect(pick)(memo(Card));
  //- page.tsx
  import Tile, { label, Plain } from "./card";
  export const parts = [label, Plain];
  PAGE_EDITexport const one = <Tile title="a" />;
  export const two = <Plain title="b" />;`;

it("lists the calls of a function's wrappers as its possible callers", async () => {
  const pack = await reviewOf(CARD.replace("CARD_EDIT", "+").replace("PAGE_EDIT", ""));
  expect(callersIn(pack)).toEqual({
    "card.tsx Card": ["card.tsx:6", "card.tsx:7", "card.tsx:8", "page.tsx:3?", "page.tsx:4?"],
  });
});

it("shows the function and the types behind a wrapper that a changed line uses", async () => {
  const pack = await reviewOf(CARD.replace("CARD_EDIT", "").replace("PAGE_EDIT", "+"));
  expect(definitionsIn(pack)).toEqual(["card.tsx Card", "card.tsx CardProps", "card.tsx default"]);
});

it("leaves out a way of handling a callee that almost no use shares", async () => {
  const { similarPatterns } = await reviewOf(`
  //- a.ts
  export async function load() {}
  export async function others() { ${"await load(); ".repeat(60)} return load(); }
  +export async function changed() { await load(); }`);
  expect(similarPatterns).toMatchObject([{ pattern: "await", count: 60, total: 61 }]);
});

it("treats a function that is written inside its wrapper as the value that holds it", async () => {
  const pack = await reviewOf(`
  //- card.tsx
  type CardProps = { title: string };
  import { memo } from "library";

  export const Card = memo(function Inner(props: CardProps) {
  +  const unused = 1;
    return <b />;
  });
  ${Array.from({ length: 12 }, (_, n) => `//- page${n}.tsx\n  import { Card } from "./card";\n  <Card />;`).join("\n  ")}`);
  expect(pack.files[0].symbols).toEqual([
    {
      name: "Card",
      kind: "constant",
      line: 4,
      change: "modified",
      signature: "= memo(function Inner(props: CardProps) …",
    },
  ]);
  expect(callersIn(pack)["card.tsx Card"]).toHaveLength(12);
  expect(definitionsIn(pack)).toEqual(["card.tsx CardProps"]);
});

it("does not take the read of a data field for a possible call of a method of that name", async () => {
  const pack = await reviewOf(`
  //- action.ts
  export const action = {
    name() {
  +    return "pin";
    },
  };
  //- log.ts
  import { action } from "./action";
  type Named = { name: string };
  type Lazy = { name: () => string };
  export const first = (event: Named) => event.name;
  export const second = (item: Lazy) => item.name();`);
  expect(callersIn(pack)).toEqual({ "action.ts action.name": ["log.ts:5?"] });
});

import { describe, expect, it } from "vitest";
import { definitionsIn, reviewOf } from "../support/review.js";

describe("a used function", () => {
  it("comes with what a caller has to mind, its first sentence and its short body", async () => {
    const { imports } = await reviewOf(`
      //- lib.js
      /**
       * Finds a row, e.g. a user. Slow on big tables.
       * @deprecated
       */
      export async function find(id) {
        if (!id) throw new RangeError("id");
        if (id < 0) return null;
        return { id };
      }
      //- main.js
      import { find } from "./lib.js";
      +void find(1);`);
    expect(imports).toEqual([
      {
        name: "find",
        kind: "function",
        path: "lib.js",
        line: 5,
        signature: "(id)",
        async: true,
        nullable: true,
        deprecated: true,
        throws: ["RangeError"],
        doc: "Finds a row, e.g. a user.",
        body: 'export async function find(id) {\n  if (!id) throw new RangeError("id");\n  if (id < 0) return null;\n  return { id };\n}',
      },
    ]);
  });

  it.each([
    [
      "returns another function's promise",
      "async function inner() { return 1; }\nexport const f = () => inner();",
      { async: true },
    ],
    ["may run past its last if", "export function f(a) { if (a) return 1; }", { nullable: true }],
    ["returns a search's result", "export const f = (all: number[]) => all.find(Boolean);", { nullable: true }],
    ["guards the null away", "export function f(a: string | null) { if (!a) throw a; return a; }", {}],
    ["returns nothing at all", "export function f(a) { if (a) return; g(); }", {}],
    ["catches what it throws", "export function f() { try { throw new Error(); } catch {} }", {}],
  ])("is judged by its body when it %s", async (_, source, expected) => {
    const { imports } = await reviewOf(`//- lib.ts\n${source}\n//- main.ts\nimport { f } from "./lib";\n+void f();`);
    const [{ async, nullable, throws }] = imports;
    expect({ async, nullable, throws }).toEqual(expected);
  });

  it("lists its overloads, and not the implementation behind them", async () => {
    const { imports } = await reviewOf(`
      //- lib.ts
      export function pad(a: string): string;
      export function pad(a: number, width: number): string;
      export function pad(a: unknown, width?: number) { return ""; }
      //- main.ts
      import { pad } from "./lib";
      +pad("a");`);
    expect(imports.map(({ signature }) => signature)).toEqual([
      "(a: string): string\n(a: number, width: number): string",
    ]);
  });

  it("is given from the same file only when the hunk does not show it", async () => {
    const pack = await reviewOf(`//- a.ts\nfunction far() {}\n${"\n".repeat(8)}function near() {}\n+far(near());`);
    expect(definitionsIn(pack)).toEqual(["a.ts far"]);
  });
});

describe("types", () => {
  const CHAIN = `
    //- types.ts
    export interface Order { customer: Customer; note?: string; paid: Date | null }
    export interface Customer { address: Address }
    export interface Address { city: string }
    //- index.ts
    export * from "./types";
    //- orders.ts
    import type { Order } from "./index";
    export declare function latest(): Order;
    //- main.ts
    import { latest } from "./orders";
    +latest();`;

  it.each([
    [0, []],
    [1, ["Order"]],
    [2, ["Order", "Customer"]],
    [3, ["Order", "Customer", "Address"]],
  ])("are followed one hop for each depth, a re-export costing none: depth %i", async (maxImportDepth, names) => {
    const { typeDefinitions } = await reviewOf(CHAIN, { maxImportDepth });
    expect(typeDefinitions.map(({ name }) => name)).toEqual(names);
  });

  it("name their nullable and optional fields", async () => {
    expect((await reviewOf(CHAIN)).typeDefinitions[0].nullableFields).toEqual(["note", "paid"]);
  });

  it("are cut to the members in use when large, with the cuts marked", async () => {
    const fields = Array.from({ length: 80 }, (_, index) => `  field${index}?: string;`).join("\n");
    const pack = await reviewOf(
      `//- big.ts\nexport interface Big {\n${fields}\n}\n//- main.ts\nimport type { Big } from "./big";\n+export const read = (big: Big) => big.field40;`,
    );
    expect(pack.typeDefinitions.map(({ text, nullableFields }) => [text, nullableFields])).toEqual([
      ["export interface Big {\n  …\n  field40?: string;\n  …\n}", ["field40"]],
    ]);
  });
});

it("never takes context from an ignored file", async () => {
  const pack = await reviewOf(`
    //- .repocontextignore
    private/
    //- private/keys.ts
    import { run } from "../main";
    export function secretSauce() { run(); }
    //- main.ts
    import { secretSauce } from "./private/keys";
    export function run() {
    +  secretSauce();
    }`);
  expect(JSON.stringify({ ...pack, files: [] })).not.toContain("private");
});

it("follows an exported field to a variable that was assigned after its declaration", async () => {
  const pack = await reviewOf(`
    //- utils.js
    let check;
    check = function (value) {};
    module.exports = { check };
    //- main.js
    const utils = require("./utils");
    +utils.check(1);`);
  expect(definitionsIn(pack)).toEqual(["utils.js check"]);
});

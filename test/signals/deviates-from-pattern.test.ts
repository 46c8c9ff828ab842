import { expect, test } from "vitest";
import { expectSignals, messagesOf } from "./support.js";

const repeated = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n    ");
const catching = (count) => repeated(count, (n) => `export function use${n}() { try { parse("a"); } catch {} }`);
const PARSE = `
    //- parse.ts
    export function parse(text: string) { if (!text) throw new Error("empty"); return text; }`;

test("a call that does not catch, where five others do, is reported", async () => {
  const signals = await expectSignals(`${PARSE}
    //- others.ts
    import { parse } from "./parse";
    ${catching(5)}
    //- main.ts
    import { parse } from "./parse";
    +export function bare() { parse("b"); } // ! deviates-from-pattern
    +export function careful() { try { parse("c"); } catch {} }`);
  expect(signals[0].message).toBe("This call of `parse` does not handle its errors; all 5 other uses handle them.");
  expect(signals[0].evidence).toEqual([
    { path: "parse.ts", line: 1 },
    { path: "others.ts", line: 2 },
    { path: "others.ts", line: 3 },
  ]);
});

test.each([
  ["four other uses", catching(4)],
  ["eight in nine", `${catching(8)}\n    parse("z");`],
])("%s make no pattern", async (_, others) => {
  await expectSignals(`${PARSE}
    //- others.ts
    import { parse } from "./parse";
    ${others}
    //- main.ts
    import { parse } from "./parse";
    +export function bare() { parse("b"); }`);
});

test("deleting only the try is reported, and rewriting a call that never had one is not", async () => {
  await expectSignals(`${PARSE}
    //- others.ts
    import { parse } from "./parse";
    ${catching(20)}
    //- main.ts
    import { parse } from "./parse";
    export function once() {
    -  try {
      parse("b"); // ! deviates-from-pattern
    -  } catch {}
    }
    export function never() {
    -  parse("c");
    +  parse("d");
    }`);
});

test("untyped code is judged by its other callers, and typed code gets one signal only", async () => {
  const signals = await expectSignals(`
    //- store.js
    export function lookUp(table, id) { return table[id]; }
    export function find(id) { return id ? { id } : null; }
    //- others.js
    import { find, lookUp } from "./store.js";
    ${repeated(5, (n) => `export function use${n}(t) { const a = lookUp(t, 1); if (a) a.id; return find(1)?.id; }`)}
    //- main.js
    import { find, lookUp } from "./store.js";
    +export function run(table) {
    +  const row = lookUp(table, 2); // ! deviates-from-pattern
    +  console.log(row.id);
    +  console.log(find(2).id); // ! unchecked-null
    +}`);
  expect(messagesOf(signals)).toEqual([
    "`find` can return null and its result is read unguarded; all 5 other uses check.",
    "This call of `lookUp` does not check its result; all 5 other uses check.",
  ]);
});

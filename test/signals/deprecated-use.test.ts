import { expect, test } from "vitest";
import { expectSignals } from "./support.js";

const LIBRARY = `
    //- library.ts
    /** @deprecated Use fresh. */
    export function old() {}
    export function over(a: string): void;
    /** @deprecated */
    export function over(a: string, b: string): void;
    export function over(...all: string[]) {}
    /** @deprecated */
    export interface Legacy { size: number }
    export interface Options {
      /** @deprecated */
      wait?: number;
    }
    export function run(options: Options) {}`;

test("a new use of a deprecated function, overload, type or option is reported once a file", async () => {
  const signals = await expectSignals(`${LIBRARY}
    //- main.ts
    +import { type Legacy, old, over, run } from "./library";
    +old(); // ! deprecated-use
    +old();
    +over("a");
    +over("a", "b"); // ! deprecated-use
    +let legacy: Legacy; // ! deprecated-use
    +run({ wait: 1 }); // ! deprecated-use`);
  expect(signals[0]).toEqual({
    rule: "deprecated-use",
    path: "main.ts",
    line: 2,
    message: "`old` is deprecated and this change starts using it here.",
    evidence: [
      { path: "library.ts", line: 2 },
      { path: "main.ts", line: 3 },
    ],
  });
});

test("a use that was edited or moved, or is in deprecated code or a test, is not reported", async () => {
  await expectSignals(`${LIBRARY}
    //- main.ts
    import { old, over } from "./library";
    -over("a", "b");
    +over("c", "d");
    -old();
    +/** @deprecated */
    +export function older() { old(); }
    //- moved.ts
    +import { old } from "./library";
    +old();
    //- library.test.ts
    +import { old } from "./library";
    +old();`);
});

import { expect, test } from "vitest";
import { expectSignals, messagesOf } from "./support.js";

test("a removed, renamed or hidden export is reported once in each file that uses it", async () => {
  const signals = await expectSignals(`
    //- library.ts
    -export function gone() {}
    -export function oldName() {}
    +export function newName() {}
    -export const hidden = 1;
    +const hidden = 1;
    -export interface Shape { size: number }
    -export default function () {}
    //- a.ts
    import { gone } from "./library"; // ! removed-symbol-in-use
    gone();
    gone();
    //- b.ts
    import * as library from "./library";
    library.oldName(); // ! removed-symbol-in-use
    //- c.ts
    import { hidden as shown } from "./library"; // ! removed-symbol-in-use
    import type { Shape } from "./library"; // ! removed-symbol-in-use
    import anything from "./library"; // ! removed-symbol-in-use
    //- namesake.ts
    function gone() {}
    gone();
    export {};`);
  expect(signals[0]).toEqual({
    rule: "removed-symbol-in-use",
    path: "a.ts",
    line: 1,
    message: "`gone` was removed from `library.ts` and is still used here.",
    evidence: [
      { path: "library.ts", line: 1 },
      { path: "a.ts", line: 2 },
      { path: "a.ts", line: 3 },
    ],
  });
  expect(signals[2].message).toBe("`hidden` is no longer exported by `library.ts` and is still used here.");
});

test("a name dropped from a barrel is reported", async () => {
  await expectSignals(`
    //- parts/one.ts
    export function one() {}
    //- parts/two.ts
    export function two() {}
    //- parts/three.ts
    export function three() {}
    //- parts/index.ts
    -export { one } from "./one";
    -export * from "./two";
    export * from "./three";
    //- main.ts
    import { one } from "./parts"; // ! removed-symbol-in-use
    import { two } from "./parts"; // ! removed-symbol-in-use
    import { three } from "./parts";
    import { one as direct } from "./parts/one";`);
});

test("a move that is re-exported, and a method that is now inherited, are fine", async () => {
  await expectSignals(`
    //- library.ts
    -export function moved() {}
    -export function starred() {}
    +export { moved } from "./moved";
    +export * from "./starred";
    export class Base {
    +  run() {}
    }
    export class Job extends Base {
    -  run() {}
    }
    //- moved.ts
    +export function moved() {}
    //- starred.ts
    +export function starred() {}
    //- main.ts
    import { Job, moved, starred } from "./library";
    moved();
    starred();
    new Job().run();`);
});

test("a removed method is reported where its receiver is proven", async () => {
  const signals = await expectSignals(`
    //- job.ts
    export class Job {
    -  cancel() {}
      run() {
        this.cancel(); // ! removed-symbol-in-use
      }
    }
    //- main.ts
    import { Job } from "./job";
    export function stop(job: Job, other: any) {
      other.cancel();
      job.cancel(); // ! removed-symbol-in-use
    }`);
  expect(signals[0].message).toBe("`Job.cancel` was removed and is still used here.");
});

test("a removed function that its own file still calls is reported, unless a built-in takes its place", async () => {
  await expectSignals(`
    //- main.ts
    -function helper() {}
    -function structuredClone(value: unknown) {}
    -function queueMicrotask(task: unknown) {}
    -type NoInfer<T> = T;
    export function run(value: NoInfer<string>) {
      helper(); // ! removed-symbol-in-use
      queueMicrotask(structuredClone(value));
    }`);
});

test("a deleted or renamed file is reported at the imports that still name it", async () => {
  const signals = await expectSignals(`
    //- deleted.ts
    -export const a = 1;
    //- before.ts
    -export const longEnoughToBeSeenAsRenamed = 1;
    //- after.ts
    +export const longEnoughToBeSeenAsRenamed = 1;
    //- folder.ts
    -export const c = [3];
    //- folder/index.ts
    +export const c = [3];
    //- main.ts
    import { a } from "./deleted"; // ! removed-symbol-in-use
    import { longEnoughToBeSeenAsRenamed } from "./before"; // ! removed-symbol-in-use
    import { c } from "./folder";
    console.log(a, c);`);
  expect(messagesOf(signals)).toEqual([
    '`deleted.ts` was deleted and is still imported here as "./deleted".',
    '`before.ts` was renamed to `after.ts` and is still imported here as "./before".',
  ]);
});

test("a new use of what the same change removes is reported", async () => {
  await expectSignals(`
    //- library.ts
    -export function gone() {}
    export class Job {
    -  cancel() {}
    }
    //- main.ts
    +import { gone, Job, neverThere } from "./library"; // ! removed-symbol-in-use
    +new Job().cancel(); // ! removed-symbol-in-use`);
});

test("a CommonJS export that is dropped is reported", async () => {
  await expectSignals(`
    //- library.js
    function kept() {}
    function dropped() {}
    -module.exports = { kept, dropped };
    +module.exports = { kept };
    //- main.js
    const { kept, dropped } = require("./library"); // ! removed-symbol-in-use
    kept(dropped());`);
});

test("a file behind an alias is missed, and a workspace package that is now installed is not", async () => {
  await expectSignals(`
    //- package.json
    { "workspaces": ["packages/*"] }
    //- tsconfig.json
    { "compilerOptions": { "paths": { "@app/*": ["./src/*"] } } }
    //- packages/kit/package.json
    -{ "name": "@acme/kit", "main": "index.ts" }
    //- packages/kit/index.ts
    -export const kit = 1;
    //- src/dates.ts
    -export function today() {}
    //- src/main.ts
    import { kit } from "@acme/kit";
    import { today } from "@app/dates"; // ! removed-symbol-in-use`);
});

test("a language whose names are only matched, never proven, raises nothing", async () => {
  await expectSignals(`
    //- library.rb
    -def gone
    -end
    def kept
      gone()
    end`);
});

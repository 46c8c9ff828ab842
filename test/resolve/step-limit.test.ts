import { expect, it } from "vitest";
import { reviewOf, signalsIn } from "../support/review.js";

const LIMIT_WARNING = /limit of \d+ steps/;
const layersOf = (count, layer) => Array.from({ length: count }, (_, index) => layer(index + 1, index)).join("\n");

const sharedLayers = (count) => `
//- layers.ts
export interface A { a: number }
export interface Job { run(times: number): void }
export type L0 = Job;
${layersOf(count, (n, below) => `export type L${n}<T = {}> = T extends A ? L${below} & A : Partial<A> & L${below};`)}
//- use.ts
import type { L${count} } from "./layers";
export function start(job: L${count}) {
+  job.run();
}`;

it.each([40, 400])("finds a member under %i layers that share their parts", async (count) => {
  const pack = await reviewOf(sharedLayers(count));
  expect(signalsIn(pack)).toEqual(["argument-count use.ts:3"]);
  expect(pack.warnings).toEqual([]);
});

it("follows a generic that names itself as far as that, and one that is its own argument all the way", async () => {
  const pack = await reviewOf(`
    //- use.ts
    type Deep<T> = T extends unknown[] ? Deep<T[0]> | Deep<T[1]> : T;
    type Same<T> = Kept<T>;
    type Kept<T> = T;
    interface Job { run(times: number): void }
    export function start(first: Deep<Job>, second: Same<Same<Job>>) {
    +  first.stop();
    +  second.run();
    +  wrap(first).stop();
    }
    function wrap<T>(value: T) {
      return value ? wrap([value]) : wrap({ value });
    }`);
  expect(signalsIn(pack)).toEqual(["argument-count use.ts:7"]);
  expect(pack.warnings).toEqual([]);
});

const BRANCHING = `
//- layers.ts
export interface Job { run(): void }
export type L0<T> = Job;
${layersOf(30, (n, below) => `export type L${n}<T> = L${below}<T[]> & L${below}<[T]>;`)}`;

it("warns where it runs out of steps, raises no signal there, and goes on with the rest", async () => {
  const pack = await reviewOf(`${BRANCHING}
//- use.ts
import type { Job, L30 } from "./layers";
export function start(hard: L30<1> | null, easy: Job | null) {
+  hard.run();
+  easy.run();
}`);
  expect(signalsIn(pack)).toEqual(["unchecked-null use.ts:4"]);
  expect(pack.warnings).toEqual([expect.stringMatching(LIMIT_WARNING)]);
  expect(pack.warnings[0]).toContain("use.ts");
});

it("does not call a fault new where it is the old version that takes too many steps", async () => {
  const pack = await reviewOf(`${BRANCHING}
//- use.ts
import type { Job, L30 } from "./layers";
-export function start(job: L30<1> | null) {
+export function start(job: Job | null) {
  job.run();
}`);
  expect(signalsIn(pack)).toEqual([]);
  expect(pack.warnings).toEqual([expect.stringMatching(LIMIT_WARNING)]);
});

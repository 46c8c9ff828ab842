import { expect, it } from "vitest";
import { callersIn, definitionsIn, reviewOf } from "../support/review.js";

const STORE = `
  //- store.js
  export class Store {
    save() {}
  }`;

it("binds the names of an @import tag, renamed, whole or over several lines", async () => {
  const pack = await reviewOf(`${STORE}
  //- types.d.ts
  export interface Job { id: string }
  export interface Queue { size: number }
  //- run.js
  /** @import { Store as Shelf } from "./store.js" */
  /** @import * as types from "./types" */
  /**
   * @import {
   *   Queue
   * } from "./types"
   */
  /**
   * @param {Shelf} shelf
   * @param {types.Job} job
   * @param {Queue} queue
   */
  export function run(shelf, job, queue) {
  +  shelf.save(job.id, queue.size);
  }`);
  expect(definitionsIn(pack)).toEqual(["store.js Store", "store.js Store.save", "types.d.ts Job", "types.d.ts Queue"]);
});

it("types callbacks and fields from function types, records and @callback tags", async () => {
  const pack = await reviewOf(`
  //- store.js
  export class Store {
    save() {
  +    return 1;
    }
  }
  //- open.js
  import { Store } from "./store.js";
  /** @param {(store: Store) => void} work */
  export function withArrow(work) {}
  /**
   * @callback Work
   * @param {string} name
   * @param {Store} store
   */
  /** @param {Work} work */
  export function withTag(work) {}
  /**
   * @typedef {{
   *   main: Store
   * }} Stores
   */
  /** @returns {Stores} */
  export function stores() { return load(); }
  //- use.js
  import { stores, withArrow, withTag } from "./open.js";
  withArrow((store) => store.save());
  withTag((name, store) => store.save());
  stores().main.save();
  /** @param {{ main: Map<string, string> }=} other */
  function unrelated(other) { other.main.save(); }`);
  expect(callersIn(pack)).toEqual({ "store.js Store.save": ["use.js:2", "use.js:3", "use.js:4"] });
});

it("reads on past a type or an import that it cannot make out", async () => {
  const pack = await reviewOf(`${STORE}
  //- run.js
  /** @import { from "./nowhere" */
  /** @import { Store } from "./store.js" */
  /**
   * @param {(a: => ) & } broken
   * @param {?Store} store
   */
  export function run(broken, store) {
  +  store?.save();
  }`);
  expect(definitionsIn(pack)).toEqual(["store.js Store", "store.js Store.save"]);
});

it("takes a cast, a call that never returns and a predicate as guards", async () => {
  const { signals } = await reviewOf(`
  //- a.js
  /** @returns {{ name: string } | null} */
  function find() { return load(); }
  /** @returns {never} */
  function fail() { raise(); }
  /** @returns {value is object} */
  function usable(value) { return test(value); }
  +function cast() { /** @type {{ name: string }} */ (find()).name.trim(); }
  +function failing() { const user = find(); if (!user) fail(); return user.name; }
  +function tested() { const user = find(); return usable(user) ? user.name : ""; }
  +function careless() { return find().name; }`);
  expect(signals).toMatchObject([{ rule: "unchecked-null", line: 10 }]);
});

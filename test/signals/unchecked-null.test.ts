import { expect, test } from "vitest";
import { reviewOf, signalsIn } from "../support/review.js";
import { expectSignals, messagesOf } from "./support.js";

const STORE = `
    //- store.ts
    export interface User { name: string; email: string | null; boss?: User; onSave?: () => void }
    export function find(id: string): User | null { return null; }
    export function inferred(id: string) { if (!id) return null; return { name: id }; }
    export function ensure(value: unknown): asserts value { if (!value) throw new Error(); }
    export function fail(): never { throw new Error(); }
    export function isUser(value: unknown): value is User { return true; }`;

test("a nullable result or field that is read unguarded is reported once for each variable", async () => {
  const signals = await expectSignals(`${STORE}
    //- main.ts
    import { find, inferred, type User } from "./store";
    +export function run(id: string, me: User, guest?: User) {
    +  const user = find(id);
    +  console.log(user.name); // ! unchecked-null
    +  console.log(user.name);
    +  console.log(inferred(id).name); // ! unchecked-null
    +  console.log(me.email.length); // ! unchecked-null
    +  const { boss } = me;
    +  console.log(boss.name); // ! unchecked-null
    +  console.log(guest.name); // ! unchecked-null
    +}`);
  expect(messagesOf(signals)).toEqual([
    "`find` can return null and `user` is read unguarded.",
    "`inferred` can return null and its result is read unguarded.",
    "`email` can be null and is read unguarded.",
    "`boss` can be undefined and is read unguarded.",
    "`guest` can be undefined and is read unguarded.",
  ]);
  expect(signals[0].evidence).toEqual([
    { path: "store.ts", line: 2 },
    { path: "main.ts", line: 3 },
  ]);
});

test("every usual guard is one", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import { ensure, fail, find, isUser, type User } from "./store";
    +export function exits() { const u = find("a"); if (!u) return; u.name; }
    +export function throws() { const u = find("a"); if (u === null) throw new Error(); u.name; }
    +export function skips(ids: string[]) { for (const id of ids) { const u = find(id); if (u == null) continue; u.name; } }
    +export function operators() { const u = find("a"); return [u && u.name, u?.name, u ? u.name : "", !u || u.name]; }
    +export function defaults(me: User) { const u = find("a") ?? me; return u.name + (find("b") || me).name; }
    +export function loops() { let u = find("a"); while (u) { u.name; u = find(u.name); } }
    +export function asserts() { const u = find("a"); ensure(u); u.name; }
    +export function never() { const u = find("a"); if (!u) fail(); u.name; }
    +export function predicate() { const u = find("a"); if (isUser(u)) u.name; }
    +export function insists() { return find("a")!.name + (find("b") as User).name; }
    +export function assigns(me: User) { let u = find("a"); if (!u) u = me; u.name; }
    +export function named() { const u = find("a"); const found = u !== null; if (found) u.name; }
    +export function chain() { const u = find("a"); if (u?.boss?.name === "b") u.boss.name; u?.onSave?.(); }
    +export function insistsWithin() { const u = find("a"); return u?.boss && u.boss!.name && u.name; }
    +export function callsTwice(me: { get?: () => User }) { return !me.get?.() || me.get(); }
    +export function optedOut(me: { extra?: any }) { return me.extra.name; }
    +export function closure() { const u = find("a"); if (!u) return; return () => u.name; }`);
});

test("deleting only the guard, or only its exit, is reported", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import { find, type User } from "./store";
    export function guard() {
      const user = find("a");
    -  if (!user) return;
      console.log(user.name); // ! unchecked-null
    }
    export function exit() {
      const user = find("a");
      if (!user) {
        console.log("nobody");
    -    return;
      }
      console.log(user.name); // ! unchecked-null
    }
    export function block(me: User) {
    -  if (me.boss) {
    -    console.log(me.boss.name);
    -  }
    +  console.log(me.boss.name); // ! unchecked-null
    }
    -export function widened(user: User) {
    +export function widened(user: User | null) {
      return user.name; // ! unchecked-null
    }`);
});

test("a fault that was there before is not the change's, wherever it moves", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import { find } from "./store";
    export function edited() {
    -  const user = find("a");
    +  const user = find("b");
    +  console.log(user.boss);
      console.log(user.name);
    }
    -export function moved() {
    -  return find("a").name;
    -}
    //- moved.ts
    +import { find } from "./store";
    +export function moved() {
    +  return find("a").name;
    +}`);
});

test("a lookup in a built-in collection is reported unless its key was just checked or set", async () => {
  const signals = await expectSignals(`
    //- main.ts
    type Item = { id: string };
    +export function bare(items: Item[], byId: Map<string, Item>) {
    +  items.find((item) => item.id === "a").id; // ! unchecked-null
    +  byId.get("a").id; // ! unchecked-null
    +}
    +export function asked(byId: Map<string, Item>) { if (byId.has("a")) byId.get("a").id; }
    +export function filled(byId: Map<string, Item>) { byId.set("a", { id: "a" }); byId.get("a").id; }`);
  expect(signals[0].message).toBe("`find` can return undefined and its result is read unguarded.");
});

test("calling an optional callback unguarded is reported", async () => {
  const signals = await expectSignals(`${STORE}
    //- main.ts
    import type { User } from "./store";
    +export function bare(user: User) { user.onSave(); } // ! unchecked-null
    +export function optional(user: User) { user.onSave?.(); }
    +export function tested(user: User) { if (user.onSave) user.onSave(); }`);
  expect(messagesOf(signals)).toEqual(["`onSave` can be undefined and is called unguarded."]);
});

test("a lookup just asked about, a field that the file relies on, and a test are not reported", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import type { User } from "./store";
    interface Users { has(id: string): boolean; get(id: string): User | null }
    export const first = (user: User) => user.boss.name;
    export const second = (user: User) => user.boss.name;
    export const third = (user: User) => user.boss.name;
    +export const fourth = (user: User) => user.boss.name;
    +export const asked = (users: Users) => users.has("a") && users.get("a").name;
    +export const filtered = (users: User[]) => users.filter((user) => user.email).map((user) => user.email.length);
    +export class Session {
    +  user: User | null = null;
    +  open() {}
    +  name() { if (!this.user) this.open(); return this.user.name; }
    +}
    //- store.test.ts
    +import { find } from "./store";
    +expect(find("a").name).toBe("a");`);
});

test("a variable that is set on only some paths, or computed with, is reported when it loses its guard", async () => {
  const signals = await expectSignals(`${STORE}
    //- main.ts
    import type { User } from "./store";
    export function last(users: User[]) {
      let found: User | undefined;
      for (const user of users) found = user;
    -  if (!found) return;
      return found.name; // ! unchecked-null
    }
    export function scale(size: number, ratio?: number) {
    -  if (!ratio) return size;
      return size / ratio; // ! unchecked-null
    }
    export function redundant(first: User, second: User, flip: boolean) {
      let chosen: User | undefined;
      if (flip) chosen = first;
      else chosen = second;
    -  return chosen?.name;
    +  return chosen.name;
    }
    +export function correlated(user: User, wanted: boolean, limit?: number) {
    +  let chosen: User | undefined;
    +  if (wanted) chosen = user;
    +  return wanted && limit > 0 && chosen.name;
    +}`);
  expect(messagesOf(signals)).toEqual([
    "`found` can be undefined and is read unguarded.",
    "`ratio` can be undefined and is computed with unguarded.",
  ]);
});

test("a platform lookup is reported only when it loses its guard", async () => {
  const signals = await expectSignals(`
    //- main.js
    export function run(text) {
      const section = document.querySelector("a");
    -  if (!section) return;
      section.focus(); // ! unchecked-null
    -  text.match(/a/)?.length;
    +  text.match(/a/).length; // ! unchecked-null
    +  document.getElementById("always").focus();
    }`);
  expect(signals[0].message).toBe("`querySelector` can return null and `section` is read unguarded.");
});

test("reports a deleted guard that an inconclusive test stands before, and stays silent while the guard is there", async () => {
  const source = (change) => `
    //- a.ts
    export function size(cache: { size: number } | null, full: boolean) {
      if (full && !cache) return 0;
    ${change}
    }`;
  expect(signalsIn(await reviewOf(source("-  return cache?.size;\n    +  return cache.size;")))).toEqual([
    "unchecked-null a.ts:3",
  ]);
  expect(signalsIn(await reviewOf(source("+  return full ? cache.size : 0;")))).toEqual([]);
});

test("reports a deleted guard on an optional promise, and on a variable that a callback captures", async () => {
  const pack = await reviewOf(`
    //- a.ts
    export function watch(pending?: Promise<void>, other?: Promise<void>) {
      let stop: (() => void) | null = null;
    -  pending?.then(() => 1);
    +  pending.then(() => 1);
    +  other?.then(() => 2);
      return () => {
    -    if (stop) stop();
    +    stop();
      };
    }`);
  expect(signalsIn(pack)).toEqual(["unchecked-null a.ts:3", "unchecked-null a.ts:6"]);
});

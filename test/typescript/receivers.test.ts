import { describe, expect, it } from "vitest";
import { callersIn, definitionsIn, reviewOf } from "../support/review.js";

const LIBRARY = `
//- repo.ts
export class Repo {
  save() {
+    return 1;
  }
  static open(): Repo { return new Repo(); }
}
export class Other { save() {} }
export interface Holder { repo: Repo; other: Other; list: Repo[] }
export class Box<T> { constructor(public value: T) {} get(): T { return this.value; } }
export async function load(): Promise<Repo | null> { return null; }
export function first<T>(items: T[]): T { return items[0]; }
export function isRepo(value: unknown): value is Repo { return true; }
//- use.ts
import { Box, first, type Holder, isRepo, load, Other, Repo } from "./repo";
`;

const sitesOf = async (code) => callersIn(await reviewOf(LIBRARY + code))["repo.ts Repo.save"] ?? [];

describe("a method call is proven", () => {
  it.each([
    ["an annotation", "(repo: Repo) => repo.save()"],
    ["new", "new Repo().save()"],
    ["a static factory", "Repo.open().save()"],
    ["this, inherited", "class A extends Repo { run() { this.save(); } }"],
    ["super", "class A extends Repo { save() { super.save(); } }"],
    ["a parameter property", "class A { constructor(private repo: Repo) {} run() { this.repo.save(); } }"],
    [
      "a field that the constructor fills",
      "class A { repo; constructor() { this.repo = new Repo(); } run() { this.repo.save(); } }",
    ],
    ["an awaited nullable result", "(await load())?.save()"],
    ["then", "load().then((repo) => repo!.save())"],
    ["Promise.all", "const [repo] = await Promise.all([load()]); repo?.save()"],
    ["destructuring", "({ repo: renamed }: Holder) => renamed.save()"],
    ["an alias", "type R = Repo | undefined; (repo: R) => repo?.save()"],
    ["an intersection", "(repo: { id: 1 } & Repo) => repo.save()"],
    ["utility types", '(holder: Readonly<Partial<Pick<Omit<Holder, "other">, "repo">>>) => holder.repo?.save()'],
    [
      "a base that follows a mapped one",
      'type Any = { [K in "id"]: 1 }; interface Both extends Any, Holder {} (both: Both) => both.repo.save()',
    ],
    ["a mapped type", "type Getters<T> = { [K in keyof T]: () => T[K] }; (get: Getters<Holder>) => get.repo().save()"],
    [
      "the overload that fits",
      "declare function f(a: () => 1): Other; declare function f(a: Holder): Repo; f({}).save()",
    ],
    ["indexed access", '(repo: Holder["list"][number]) => repo.save()'],
    ["ReturnType", "(repo: ReturnType<typeof Repo.open>) => repo.save()"],
    ["a written type argument", "(box: Box<Repo>) => box.get().save()"],
    ["an inferred type argument", "first([new Box(new Repo())]).value.save()"],
    ["a loop", "(holder: Holder) => { for (const repo of holder.list) repo.save(); }"],
    ["callbacks", "(holders: Holder[]) => holders.map((holder) => holder.repo).forEach((repo) => repo.save())"],
    ["a map's values", '(repos: Map<string, Repo>) => repos.get("a")?.save()'],
    ["a record", "(repos: Record<string, Repo>) => repos.main.save()"],
    ["a typed callback", "const run: (repo: Repo) => void = (repo) => repo.save()"],
    ["an inferred return", "const make = () => ({ repo: new Repo() }); make().repo.save()"],
    ["a later assignment", "let repo; repo = new Repo(); repo.save()"],
    ["instanceof", "(value: unknown) => value instanceof Repo && value.save()"],
    ["a type predicate", "(value: unknown) => isRepo(value) && value.save()"],
    ["a React hook", 'import { useRef } from "react"; useRef<Repo>(null).current.save()'],
  ])("through %s", async (_, code) => expect(await sitesOf(code)).toEqual(["use.ts:2"]));

  it("through JSDoc in JavaScript", async () => {
    const sites = await sitesOf(`//- use.js
/** @typedef {import("./repo").Repo} Repo */
/** @param {Array<?Repo>} repos */
function run(repos) { repos[0].save(); }`);
    expect(sites).toEqual(["use.js:3"]);
  });
});

describe("a call is no use of the method", () => {
  it.each([
    ["on another class", "new Other().save()"],
    ["on a class of the same name", "{ class Repo { save() {} } new Repo().save(); }"],
    ["on a built-in", 'document.createElement("canvas").getContext("2d").save()'],
    ["on a parameter that shadows a proven variable", "const repo = new Repo(); (repo: Other) => repo.save()"],
    ["in a comment or a string", '// new Repo().save()\n"new Repo().save()"'],
  ])("%s", async (_, code) => expect(await sitesOf(code)).toEqual([]));
});

describe("a call is possible", () => {
  it.each([
    ["on a receiver of unknown type", "(thing: any) => thing.save()"],
    ["through an interface that the class fits", "interface Saver { save(): void } (saver: Saver) => saver.save()"],
  ])("%s", async (_, code) => expect(await sitesOf(code)).toEqual(["use.ts:2?"]));

  it("through a base class, and is not counted in the total", async () => {
    const pack = await reviewOf(`
      //- shapes.ts
      export abstract class Shape { abstract area(): number }
      export class Square extends Shape {
        area() {
      +    return 1;
        }
      }
      //- use.ts
      import type { Shape, Square } from "./shapes";
      export const some = (shape: Shape) => shape.area();
      export const exact = (square: Square) => square.area();`);
    expect(callersIn(pack)).toEqual({ "shapes.ts Square.area": ["use.ts:3", "use.ts:2?"] });
    expect(pack.dependencies.callers[0].total).toBe(1);
  });
});

it("finds a function's users under every name it travels by, but not the import lines", async () => {
  const pack = await reviewOf(`
    //- Button.tsx
    export default function Button() {
    +  return null;
    }
    //- ui.ts
    export { default as Action } from "./Button";
    //- a.tsx
    import Knob from "./Button";
    export const a = <Knob />;
    //- b.ts
    import { Action as Act } from "./ui";
    export const b = [1].map(Act);
    //- c.ts
    import Unused from "./Button";
    export function c(Button: () => void) { Button(); }`);
  expect(callersIn(pack)).toEqual({ "Button.tsx Button": ["a.tsx:2", "b.ts:2"] });
});

it("never binds a built-in's method to the project's", async () => {
  const pack = await reviewOf(`
    //- store.ts
    export function get() {}
    export class Store { get() {} }
    //- main.ts
    import "./store";
    +new Map<string, number>().get("a");`);
  expect([definitionsIn(pack), pack.unresolved]).toEqual([[], []]);
});

it("gives a field as the type that declares it, an enum member as its enum, and an object's function itself", async () => {
  const pack = await reviewOf(`
    //- model.ts
    export interface Base { id: string }
    export interface Item extends Base { title: string }
    export enum Level { Low }
    export const api = { items: { list(): void {} } };
    //- main.ts
    import { api, type Item, Level } from "./model";
    declare const items: Map<string, Item>;
    for (const item of items.values()) {
    +  console.log(item.id, Level.Low, api.items.list());
    }`);
  expect(definitionsIn(pack)).toEqual(["model.ts Base", "model.ts Level", "model.ts api", "model.ts items.list"]);
});

it("takes a promised null as proven only where every overload that may apply promises one", async () => {
  const { signals } = await reviewOf(`
    //- a.ts
    import type { Lenient, Strict } from "library";
    interface User { name: string; boss?: { name: string } }
    declare function find(options: Strict): Promise<User>;
    declare function find(options: Lenient): Promise<User | null>;
    declare function seek(options: Strict): Promise<User | null>;
    declare function seek(options: Lenient): Promise<User | null>;
    declare const users: User[];
    +export const first = async () => (await find({ reject: true })).name;
    +export const second = async () => (await seek({ reject: true })).name;
    +export const third = () => users.filter((user) => !!user.boss?.name).map((user) => user.boss.name);`);
  expect(signals).toMatchObject([{ rule: "unchecked-null", line: 9 }]);
});

it("lets a literal's method call its sibling as the literal's type allows", async () => {
  const { signals } = await reviewOf(`
    //- a.ts
    const handler: ProxyHandler<object> = {
      get(target, key) { return target[key]; },
    +  has(target, key) { return this.get(target, key, undefined); },
    +  set(target) { return this.get(target); },
    };`);
  expect(signals).toMatchObject([{ rule: "argument-count", line: 4 }]);
});

it("counts a type test of a result as a check of it", async () => {
  const { similarPatterns } = await reviewOf(`
    //- a.ts
    function find(): string[] | null { return null; }
    function one() { const keys = find(); if (!Array.isArray(keys)) return; keys.pop(); }
    function two() { const keys = find(); if (keys) keys.pop(); }
    +function three() { return find()?.pop(); }`);
  expect(similarPatterns).toMatchObject([{ pattern: "test before use", count: 2, total: 2 }]);
});

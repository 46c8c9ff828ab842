import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createExample } from "../support/example.js";
import { reviewOf } from "../support/review.js";
import { expectSignals, messagesOf } from "./support.js";

const STORE = `
    //- store.ts
    export interface User { name: string }
    export async function load(id: string): Promise<User> { return { name: id }; }
    export async function isAllowed(id: string) { return id === "a"; }
    export function save(user: User): Promise<void> { return Promise.resolve(); }
    export function greet(user: User, times?: number) {}
    export function track<T>(work: T, other?: Promise<User> | User, anything?: unknown) {}
    export function cached(id: string): Promise<User> | undefined { return undefined; }
    export function either(): User | Promise<User> { return { name: "" }; }`;

test("the example lacks an await, and once it has one, a null check", async () => {
  const repository = createExample();
  const signals = async () => JSON.parse((await repository.cli(["review", "--format", "json"])).stdout).signals;
  expect(await signals()).toMatchObject([
    {
      rule: "missing-await",
      path: "src/auth/sessions.ts",
      line: 8,
      message: "`getUserById` returns a promise and `user` is read without await; the awaited value can also be null.",
    },
  ]);
  const file = join(repository.root, "src/auth/sessions.ts");
  writeFileSync(file, readFileSync(file, "utf8").replace("user = getUserById", "user = await getUserById"));
  expect(await signals()).toMatchObject([
    {
      rule: "unchecked-null",
      line: 9,
      message: "`getUserById` can return null and `user` is read unguarded; all 20 other uses check.",
    },
  ]);
});

test("a promise that is read, tested or used as its value is reported once", async () => {
  const signals = await expectSignals(`${STORE}
    //- main.ts
    import { greet, isAllowed, load, type User } from "./store";
    +export async function run(id: string, holder: { user: User }) {
    +  const user = load(id); // ! missing-await
    +  console.log(user.name, user.name.length);
    +  if (isAllowed(id)) return; // ! missing-await
    +  const { name } = load("b"); // ! missing-await
    +  greet(load("c")); // ! missing-await
    +  holder.user = load("d"); // ! missing-await
    +  const typed: User = load("e"); // ! missing-await
    +  const wrapped: { user: User } = { user: load("f") }; // ! missing-await
    +  console.log(load("g")?.name); // ! missing-await
    +  console.log(load("h")!.name); // ! missing-await
    +  return \`\${load("i")}\`; // ! missing-await
    +}`);
  expect(signals[0]).toEqual({
    rule: "missing-await",
    path: "main.ts",
    line: 3,
    message: "`load` returns a promise and `user` is read without await.",
    evidence: [
      { path: "store.ts", line: 2 },
      { path: "main.ts", line: 4 },
    ],
  });
  expect(signals[1].message).toBe("`isAllowed` returns a promise and its result is tested without await.");
});

test("a promise that is returned, awaited later, chained, discarded or handed on is fine", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import { cached, either, load, save, track } from "./store";
    export async function other() { await save({ name: "" }); }
    +export async function run(id: string, pool: Record<string, Promise<number>>) {
    +  const later = load(id);
    +  void save({ name: id });
    +  save({ name: id }).catch(() => {});
    +  load(id).then((user) => user.name);
    +  const [first] = await Promise.all([load("a"), load("b")]);
    +  const all = await Promise.all(["a"].map((each) => load(each)));
    +  track(load("c"), load("d"), load("e"));
    +  const hit = cached(id);
    +  if (hit) return hit;
    +  const running = pool[id];
    +  if (running) return running;
    +  if (either()) console.log(first.name, all[0].name, (await later).name);
    +  return load(id);
    +}`);
});

test("a dropped promise is reported only where other uses wait for it", async () => {
  const signals = await expectSignals(`${STORE}
    //- other.ts
    import { load, save } from "./store";
    export async function other() {
      await save({ name: "" });
      load("warm");
    }
    //- store.test.ts
    import { save } from "./store";
    +test("only starts it", () => { save({ name: "a" }); });
    //- main.ts
    import { isAllowed, load, save } from "./store";
    +export async function run() {
    +  save({ name: "a" }); // ! missing-await
    +  load("warm too");
    +  isAllowed("nobody else asks");
    +}`);
  expect(messagesOf(signals)).toEqual([
    "`save` returns a promise and this call does not await it; the one other use waits for it.",
  ]);
});

test("deleting only the await is reported", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import { load, save } from "./store";
    export async function run() {
    -  const user = await load("a");
    +  const user = load("a"); // ! missing-await
      console.log(user.name);
    -  await save({ name: "b" });
    +  save({ name: "b" }); // ! missing-await
    }`);
});

test("a missing await that was only moved or renamed is not the change's", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import { load } from "./store";
    export async function run(on: boolean) {
    -  const user = load("a");
    -  console.log(user.name);
    +  if (on) {
    +    const person = load("a");
    +    console.log(person.name);
    +  }
    }`);
});

test("an await before a call with type arguments is seen", async () => {
  await expectSignals(`
    //- main.ts
    async function get<T>(key: string): Promise<T> { throw new Error(); }
    +export async function run() {
    +  const user = await get<{ name: string }>("a");
    +  if (!await get<boolean>("b")) return user.name;
    +  void get<string>("c");
    +  const name = await get<{ name: string }>("d").then((each) => each.name);
    +  if (!get<boolean>("e")) return name.length; // ! missing-await
    +}`);
});

test("what is only sometimes a promise is reported when its await is removed", async () => {
  const signals = await expectSignals(`${STORE}
    //- main.ts
    import { either } from "./store";
    export async function run() {
    -  const user = await either();
    +  const user = either(); // ! missing-await
      return user.name;
    }
    export function dual() {
    +  const result = either();
    +  return result instanceof Promise ? result.then((user) => user.name) : result.name;
    }`);
  expect(messagesOf(signals)).toEqual(["`either` can return a promise and `user` is read without await."]);
});

test("the promises of fetch are known", async () => {
  await expectSignals(`
    //- main.ts
    +export async function run(url: string) {
    +  const response = await fetch(url);
    +  const body = response.json(); // ! missing-await
    +  return fetch(body.next).ok; // ! missing-await
    +}`);
});

test("a removed await is followed into a call, a comparison, a built-in and a branch, but not into Promise.all", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import { isAllowed, load, type User } from "./store";
    async function acquire() { return () => {}; }
    export async function run(wanted: boolean, fallback: User) {
    -  const release = await acquire();
    -  const allowed = await isAllowed("a");
    -  console.log(JSON.stringify(await load("a")));
    -  const pair = [await load("b"), await load("c")];
    +  const release = acquire(); // ! missing-await
    +  const allowed = isAllowed("a"); // ! missing-await
    +  console.log(JSON.stringify(load("a"))); // ! missing-await
    +  const pair = await Promise.all([load("b"), load("c")]);
      release();
      let user;
      if (allowed === wanted)
    -    user = await load("d");
    +    user = load("d"); // ! missing-await
      else user = structuredClone(fallback);
      return user.name;
    }`);
});

test("a promise that lost its await may be kept for later, but not sent", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import { isAllowed, load } from "./store";
    export async function run(socket: WebSocket, context: ExecutionContext) {
    -  socket.send(await load("a"));
    -  await isAllowed("a");
    +  socket.send(load("a")); // ! missing-await
    +  context.waitUntil(isAllowed("a"));
    }`);
});

test("what a test library hangs on a promise is not a read of its value", async () => {
  await expectSignals(`${STORE}
    //- store.test.ts
    import { load, save } from "./store";
    +await save({ name: "a" }).should.be.rejected;
    +expect(load("a").name).toBe("a"); // ! missing-await`);
});

test("an await removed from an import, a cast or a platform call is reported, and one removed from anything else is not", async () => {
  await expectSignals(`${STORE}
    //- main.ts
    import { parse } from "a-package";
    export async function run(reader: ReadableStreamDefaultReader, response: Response) {
    -  const { load } = await import("./store");
    -  const chunk = await reader.read();
    -  const body = (await response.json()) as { size: number };
    -  const tree = await parse("a");
    +  const { load } = import("./store"); // ! missing-await
    +  const chunk = reader.read(); // ! missing-await
    +  const body = response.json() as { size: number }; // ! missing-await
    +  const tree = parse("a");
    +  const first = reader.readText().length;
      return [chunk.done, body.size, tree.root];
    }`);
});

test.each([
  ["behind a fallback", "let rows: string[] | undefined;", "rows = rows || AWAIT load();"],
  ["stored under a key", "const all: Record<string, string[]> = {};", "all[key] = AWAIT load();"],
  ["of a promise in a variable, whose value is called", "const pending = make();", "const run = AWAIT pending; run();"],
])("an await that the change removes is missed %s", async (_, before, statement) => {
  const pack = await reviewOf(`
    //- a.ts
    declare function load(): Promise<string[]>;
    declare function make(): Promise<() => void>;
    export async function main(key: string) {
      ${before}
    -  ${statement.replace("AWAIT", "await")}
    +  ${statement.replace("AWAIT ", "")}
    }`);
  expect(pack.signals.map(({ rule }) => rule)).toEqual(["missing-await"]);
});

test("a static method is not taken for the instance method of its name", async () => {
  const pack = await reviewOf("//- a.ts\n+export const status = Response.json({}).status;");
  expect(pack.signals).toEqual([]);
});

const lostAwait = (before, statement) =>
  reviewOf(`${STORE}
    //- main.ts
    import { all } from "a-package";
    import { greet, load, type User } from "./store";
    declare function greetAll(users: User[]): void;
    declare function race(users: Promise<User>[]): void;
    declare function current(): User;
    export async function main(key: string, pending: Record<string, Promise<User>>) {
      ${before}
    -  ${statement.replace("AWAIT", "await")}
    +  ${statement.replace("AWAIT ", "")}
    }`);

test.each([
  ["in a typed list", "", "const users: User[] = [current(), AWAIT load(key)];"],
  ["in a list that is an argument", "", "greetAll([AWAIT load(key)]);"],
  ["in a tuple", "", "const pair: [Promise<User>, User] = [load('a'), AWAIT load(key)];"],
  ["from an index", "", "greet(AWAIT pending[key]);"],
  ["from an asserted index", "let rows: Promise<[User]>[] = [];", "const [user] = AWAIT rows[0]!;"],
  ["from a function at an index", "const loaders = [load];", "greet(AWAIT loaders[0](key));"],
  ["from a function called where it is written", "", "greet(AWAIT (async () => current())());"],
  ["from a function that a call gives", "const make = () => load;", "greet(AWAIT make()(key));"],
  ["from a parameter's field", "const job = { done: pending.a };", "greet(AWAIT job.done);"],
  ["into a variable that held a plain result", "let user = current();", "user = AWAIT load(key);"],
  ["from a platform call into a declared parameter", "", "greet(AWAIT document.fonts.load(key));"],
  [
    "from one platform call into another",
    "",
    "return window.crypto.subtle.exportKey(AWAIT window.crypto.subtle.sign());",
  ],
  ["into a method of a literal", "", "return /a/.exec(AWAIT load(key));"],
  ["from Promise.allSettled", "", "for (const each of AWAIT Promise.allSettled([])) console.log(each);"],
])("a promise that lost its await is followed %s", async (_, before, statement) => {
  const { signals } = await lostAwait(before, statement);
  expect(signals.map(({ rule }) => rule)).toEqual(["missing-await"]);
});

test.each([
  ["a list of promises", "race([AWAIT load(key)]);"],
  ["a package's list", "return all([AWAIT load(key)]);"],
  ["Promise.allSettled", "return Promise.allSettled([AWAIT load(key)]);"],
  ["a list that is waited for later", "const jobs = [AWAIT load(key)]; await Promise.all(jobs);"],
  ["the caller", "return AWAIT pending[key]!;"],
  ["a variable that is awaited next", "let user = await load('a'); user = AWAIT load(key); await user;"],
  ["React's use", "return React.use(AWAIT load(key));"],
])("a promise that lost its await may go to %s", async (_, statement) => {
  expect((await lostAwait("", statement)).signals).toEqual([]);
});

test("a promise without a name is called by its text", async () => {
  const signals = await expectSignals(`${STORE}
    //- main.ts
    import { load, type User } from "./store";
    +export function run(key: string, pending: Record<string, Promise<User>>) {
    +  (async () => {})();
    +  console.log(pending[key].name); // ! missing-await
    +  console.log((() => load(key))().name); // ! missing-await
    +}`);
  expect(messagesOf(signals)).toEqual([
    "`pending[key]` is a promise and is read without await.",
    "`(() => load(key))` returns a promise and its result is read without await.",
  ]);
});

test("an await is missed where it was on a variable that held the promise", () =>
  expectSignals(`${STORE}
    //- main.ts
    import { either } from "./store";
    export async function run() {
      const pending = either();
    -  const user = await pending;
    +  const user = pending;
      return user.name; // ! missing-await
    }`));

test("an await may go when the change narrows when the function gives a promise", () =>
  expectSignals(`
    //- page.ts
    interface Page { status: number }
    -declare function render(text: string | Promise<string>): Page | Promise<Page>;
    +declare function render<T>(text: T): T extends string ? Page : Promise<Page>;
    export async function run() {
    -  const page = await render("a");
    +  const page = render("a");
      return page.status;
    }`));

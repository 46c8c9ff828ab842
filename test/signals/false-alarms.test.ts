import { describe, expect, test } from "vitest";
import { expectSignals, messagesOf } from "./support.js";

describe("an overload that the repository does not show", () => {
  const STREAM = `
    //- Stream.java
    class Stream extends java.io.FilterInputStream {`;

  test("may be inherited from a library's class", () =>
    expectSignals(`${STREAM}
    +  public int read(byte[] into, int from, int size) { return 0; }
    }
    //- Plain.java
    class Plain { int read(byte[] into, int from, int size) { return 0; } }
    //- Use.java
    class Use { void run(Stream stream, Plain plain, byte[] bytes) {
      stream.read(bytes);
    +  stream.read();
    +  plain.read(bytes); // ! argument-count
    } }`));

  test("does not excuse a call that fitted before the signature changed", async () => {
    const signals = await expectSignals(`${STREAM}
    -  void rewind(int by) {}
    +  void rewind(int by, boolean hard) {}
    }
    //- Use.java
    class Use { void run(Stream stream) {
      stream.rewind(1); // ! stale-caller
    } }`);
    expect(messagesOf(signals)).toEqual(["`rewind` now takes 2 arguments and this call passes 1, leaving out `hard`."]);
  });

  test("may belong to a library's type that the receiver can also have", () =>
    expectSignals(`
    //- jar.py
    from http.cookiejar import CookieJar
    class Cookies:
        def clear(self, domain): ...
    +def wipe(jar: Cookies | CookieJar, own: Cookies):
    +    if not isinstance(jar, Cookies):
    +        jar.clear("a", "b", "c")
    +    own.clear("a", "b", "c") // ! argument-count`));
});

describe("a null that the code has ruled out", () => {
  test("by a method that asks about the field or sets it, or by the field behind a getter", () =>
    expectSignals(`
    //- Node.java
    class Node {
      @Nullable Node above;
      @Nullable StringBuilder text;
      @Nullable Node parent() { return above; }
      boolean hasText() { return text != null; }
      void begin() { text = new StringBuilder(); }
      void other() {}
    +  int size() { return hasText() ? text.length() : 0; }
    +  void add() { begin(); text.append("a"); }
    +  void climb() { if (above == null) return; parent().other(); }
    +  void blind() { other(); text.append("a"); } // ! unchecked-null
    +  void fall() { parent().other(); } // ! unchecked-null
    +  String wrapped() { return java.util.Optional.of("a").get(); }
    }`));

  test("by importing a fallback under the same name", () =>
    expectSignals(`
    //- keys.py
    from typing import Callable, Optional
    hook: Optional[Callable] = None
    +def read():
    +    reader = hook
    +    if reader is None:
    +        from terminal import read_key as reader
    +    return reader()
    +def blind():
    +    reader = hook
    +    return reader() // ! unchecked-null`));

  test("by a question put to an object that is itself a field", () =>
    expectSignals(`
    //- client.ts
    class Link { socket: WebSocket | null = null; isOpen() { return this.socket !== null; } }
    export class Client {
      link = new Link();
    +  send() {
    +    if (!this.link.isOpen()) throw new Error();
    +    this.link.socket.send("a");
    +  }
    +  blind() { this.link.socket.send("a"); } // ! unchecked-null
    }`));

  test("by testing again the condition under which a variable was set", () =>
    expectSignals(`
    //- Walk.java
    class Walk {
    +  void walk(boolean deep, boolean other) {
    +    StringBuilder seen = deep ? new StringBuilder() : null;
    +    if (deep) seen.append("a");
    +    StringBuilder blind = deep ? new StringBuilder() : null;
    +    if (other) blind.append("a"); // ! unchecked-null
    +  }
    }`));

  test("by checking the argument for which others expect a null", () =>
    expectSignals(`
    //- Names.java
    class Names {
      static String suffix(String name) { if (name == null) return null; return name.trim(); }
      static void others(String name) {
    ${Array.from({ length: 12 }, (_, index) => `    if (suffix(name + ${index}) == null) return;`).join("\n    ")}
      }
    +  static int checked(String name) { if (name == null) return 0; return suffix(name).length(); }
    +  static int blind(String name) { return suffix(name).length(); } // ! deviates-from-pattern
    }`));

  const QUEUE = `
    //- go.mod
    module example.com/queue
    //- queue.go
    package queue
    type Job struct { Name string }
    type Queue []*Job
    func (q Queue) Last() *Job {
      if len(q) == 0 { return nil }
      return q[len(q)-1]
    }
    func (j *Job) GetName() string {
      if j != nil { return j.Name }
      return ""
    }
    func (j *Job) Title() string { return j.Name }
    func clone(j *Job) *Job {
      if j == nil { return nil }
      return &Job{}
    }`;

  test("by measuring the collection", () =>
    expectSignals(`${QUEUE}
    +func newest(q Queue) string {
    +  switch len(q) {
    +  case 1: return q.Last().Name
    +  }
    +  return ""
    +}
    +func blind(q Queue) string { return q.Last().Name } // ! unchecked-null`));

  test("by calling a method that tests its own receiver", () =>
    expectSignals(`${QUEUE}
    +func name(q Queue) string { return q.Last().GetName() }
    +func title(q Queue) string { return q.Last().Title() } // ! unchecked-null`));

  test("by passing a value to a function that gives null only for null", () =>
    expectSignals(`${QUEUE}
    +func copied(j *Job) string { return clone(j).Name }
    +func blind(q Queue) string { return clone(q.Last()).Name } // ! unchecked-null
    //- copy.js
    function copy(job) { if (!job) return null; return { name: job.name }; }
    function find(job) { if (!job) return null; if (job.done) return null; return { name: job.name }; }
    +export const copied = () => copy({ name: "a" }).name;
    +export const found = () => find({ name: "a" }).name; // ! unchecked-null`));
});

test("an error that is kept in a field or an outer variable is not ignored", () =>
  expectSignals(`
    //- go.mod
    module example.com/work
    //- work.go
    package work
    type Result struct { err error }
    func run() error { return nil }
    func all() error {
    ${Array(20).fill("  if err := run(); err != nil { return err }").join("\n    ")}
      return nil
    }
    +func keep(result *Result) { result.err = run() }
    +func later(each func(func())) error {
    +  var err error
    +  each(func() { err = run() })
    +  return err
    +}
    +func ignore() { run() } // ! deviates-from-pattern`));

test("an annotation that only writes down an old null breaks no caller", () =>
  expectSignals(`
    //- shapes.py
    from typing import Optional
    from store import lookup
    class Shape:
    -    maker = None
    +    maker: Optional[type] = None
        def make(self):
            return self.maker()
    -def find(key):
    +def find(key) -> Optional[Shape]:
        return lookup(key)
    -def first(key):
    +def first(key) -> Optional[Shape]:
    +    if key == "": return None
        return lookup(key)
    //- main.py
    from shapes import find, first
    def run():
        find("a").make()
        first("a").make() // ! stale-caller`));

test("a type parameter that is left at its default of any is not checked for null", () =>
  expectSignals(`
    //- rows.ts
    interface Env { bindings?: object }
    class Context<E extends Env = any> { env: E["bindings"] = {}; }
    declare function first<T = any>(): Promise<T | undefined>;
    +export async function run(context: Context) {
    +  const { address } = context.env;
    +  console.log((await first()).size);
    +  console.log((await first<{ size: number }>()).size); // ! unchecked-null
    +}`));

test("a promise may be yielded, or handed to a template's tag", () =>
  expectSignals(`
    //- page.ts
    import { html } from "a-package";
    declare function load(): Promise<string>;
    +export function* jobs(): Generator<Promise<string>> { yield load(); }
    +export const page = html\`<p>\${load()}</p>\`;
    +export const text = \`<p>\${load()}</p>\`; // ! missing-await`));

test("a parameter whose type includes void may be left out", async () => {
  await expectSignals(`
    //- types.ts
    export type Nothing = void;
    export type Maybe<T> = T | PromiseLike<T>;
    //- documented.js
    /** @param {void | { id: number }} options */
    export function start(options) { return options.id; }
    //- main.ts
    import type { Maybe, Nothing } from "./types";
    import { start } from "./documented";
    declare function first(value: void | PromiseLike<void>): void;
    declare function last(id: number, value: { id: number } | (void)): void;
    declare function aliased(value: Nothing | string): void;
    declare function generic(value: Maybe<void>): void;
    declare function promised(value: Promise<void>): void;
    declare function callback(value: () => void): void;
    declare function early(value: void, id: number): void;
    +first(); last(1); aliased(); generic(); start();
    +promised(); // ! argument-count
    +callback(); // ! argument-count
    +early(); // ! argument-count
    +last(); // ! argument-count`);
});

test("one item's null is not another's", async () => {
  await expectSignals(`
    //- main.ts
    declare function count(): Promise<string>;
    declare function find(): Promise<string | null>;
    export async function load(more: Promise<string>[]) {
    +  const [a, b, c, d, e] = await Promise.all([count(), count(), count(), find(), count()]);
    +  a.trim(); b.trim(); c.trim(); e.trim();
    +  d.trim(); // ! unchecked-null
    +  const [f, g] = await Promise.all([count(), find(), ...more]);
    +  f.trim();
    }`);
});

test("a promise that is cast may be returned from where it is waited for", async () => {
  await expectSignals(`
    //- main.ts
    interface User { name: string }
    export async function load(url: string) {
    -  const response = await fetch(url);
    -  const users = (await response.json()) as User[];
    +  const users = await fetch(url).then((response) => response.json() as unknown as User[]);
      return users;
    }`);
});

test("a component's handler may count on state that its markup tests", async () => {
  await expectSignals(`
    //- Trip.svelte
    <script lang="ts">
      let trip: { id: string } | undefined;
      let guide: { id: string } | undefined;
    +  function copy() { return trip.id; }
    +  function call() { return guide.id; } // ! unchecked-null
    </script>
    {#if trip}<button on:click={copy} />{/if}`);
});

test("a function that only passes None on gives none for an argument that is present", async () => {
  await expectSignals(`
    //- main.py
    class Day:
        name = ""
    def tidy(day: Day | None) -> Day | None:
        if day is None:
            return None
        return day
    def after(day: Day | None) -> Day | None:
        if day is None:
            return None
        if day.name:
            return None
        return day
    def show(day: Day, other: Day | None):
        pass
    +    tidy(day).name
    +    tidy(other).name // ! unchecked-null
    +    after(day).name // ! unchecked-null`);
});

test("a getter that allows a nil receiver says no more than its field", async () => {
  await expectSignals(`
    //- go.mod
    module shop
    //- main.go
    package shop
    type Tag struct{ Name string }
    type Box struct{ tag *Tag }
    func (x *Box) GetTag() *Tag {
      if x != nil { return x.tag }
      return nil
    }
    func (x *Box) FindTag(name string) *Tag {
      if name != "" { return x.tag }
      return nil
    }
    func Show(box *Box) {
    +  println(box.GetTag().Name)
    +  println(box.FindTag("a").Name) // ! unchecked-null
    }`);
});

test("a helper may leave an exception to its callers", async () => {
  const careful = [1, 2, 3, 4, 5].map((n) => `async function use${n}() { try { await load(); } catch {} }`);
  const project = (call) => `
    //- main.ts
    async function load() { return 1; }
    ${careful.join("\n    ")}
    +async function helper() { const count = await load(); return count + 1; }${call.includes("try") ? "" : " // ! deviates-from-pattern"}
    +export async function run() { ${call} }`;
  await expectSignals(project("try { await helper(); } catch {}"));
  await expectSignals(project("await helper();"));
});

test("a shared variable is not blamed on what another function assigns to it", async () => {
  const signals = await expectSignals(`
    //- main.ts
    let trip: { id: string } | undefined;
    export function set(given: { id: string } | null) { if (given) trip = given; }
    +export function copy() { return trip.id; } // ! unchecked-null`);
  expect(signals[0].message).toBe("`trip` can be undefined and is read unguarded.");
});

test("a synchronous handler may start what no other use awaits", async () => {
  await expectSignals(`
    //- main.ts
    async function goHome() {}
    export function open() { return goHome(); }
    export function leave() { goHome().catch(console.error); }
    +export function onBack() { goHome(); }
    +export async function save() { goHome(); return 1; } // ! missing-await`);
});

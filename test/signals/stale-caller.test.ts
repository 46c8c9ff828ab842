import { expect, test } from "vitest";
import { reviewOf } from "../support/review.js";
import { expectSignals, messagesOf } from "./support.js";

test("a new required parameter is reported at each caller that was left behind", async () => {
  const signals = await expectSignals(`
    //- library.ts
    -export function send(to: string) {}
    +export function send(to: string, subject: string) {}
    export class Mailer {
    +  constructor(host: string) {}
    -  flush() {}
    +  flush(force = false) {}
    }
    //- updated.ts
    import { send } from "./library";
    -send("a");
    +send("a", "Hello");
    //- stale.ts
    import { Mailer, send } from "./library";
    send("b"); // ! stale-caller
    new Mailer().flush(); // ! stale-caller
    send();`);
  expect(signals[0]).toEqual({
    rule: "stale-caller",
    path: "stale.ts",
    line: 2,
    message: "`send` now takes 2 arguments and this call passes 1, leaving out `subject`.",
    evidence: [{ path: "library.ts", line: 1 }],
  });
});

test("a function that is now async breaks the callers that use its value or rely on its being done", async () => {
  const signals = await expectSignals(`
    //- library.ts
    -export function load() {
    +export async function load() {
      return { name: "a" };
    }
    -export function check(): void {}
    +export async function check(): Promise<void> {}
    //- main.ts
    import { check, load } from "./library";
    export async function run() {
      check(); // ! stale-caller
      const user = load(); // ! stale-caller
      console.log(user.name, user.name);
      console.log((await load()).name);
      return load();
    }`);
  expect(messagesOf(signals)).toEqual([
    "`check` now returns a promise and this call does not await it.",
    "`load` now returns a promise and `user` is read without await.",
  ]);
});

test("a function that is now nullable breaks the callers that do not check", async () => {
  const signals = await expectSignals(`
    //- library.ts
    -export async function load(id: string): Promise<{ name: string }> {
    +export async function load(id: string): Promise<{ name: string } | null> {
      return { name: id };
    }
    export function parse(text: string) {
    +  if (!text) return null;
      return { text };
    }
    //- main.ts
    import { load, parse } from "./library";
    export async function run() {
      const user = await load("a"); // ! stale-caller
      console.log(user.name);
      console.log(parse("").text); // ! stale-caller
      const other = await load("b");
      if (other) console.log(other.name);
    }`);
  expect(signals[0].message).toBe("`load` can now return null and `user` is read unguarded.");
  expect(signals[0].evidence).toEqual([
    { path: "library.ts", line: 1 },
    { path: "main.ts", line: 4 },
  ]);
});

test("a caller in a renamed or reformatted file is still found, at its new line", async () => {
  await expectSignals(`
    //- library.ts
    -export function send(to: string) {}
    +export function send(to: string, subject: string) {}
    //- main.ts
    import { send } from "./library";
    +
    +
    send("a"); // ! stale-caller`);
});

test("in JavaScript a new parameter breaks callers unless the function allows for its absence", async () => {
  await expectSignals(`
    //- library.js
    -function send(to) { return to; }
    -function log(text) { return text; }
    -function shift(a, b, c) { return b + c; }
    -function trim(a, b) { return a; }
    +function send(to, subject) { return to + subject; }
    +function log(text, level) { return level ? level + text : text; }
    +function shift(b, c) { return b + c; }
    +function trim(a) { return a; }
    module.exports = { send, log, shift, trim };
    //- main.js
    const { send, log, shift, trim } = require("./library");
    send("a"); // ! stale-caller
    log("a");
    shift(1, 2, 3); // ! stale-caller
    trim(1, 2);`);
});

test("a plain function that starts to hand a promise back breaks no caller that ignores it", async () => {
  const pack = await reviewOf(`
    //- a.ts
    export function start() {
    -  fetch("/a");
    +  return fetch("/a");
    }
    //- b.ts
    import { start } from "./a";
    export function main() { start(); }`);
  expect(pack.signals).toEqual([]);
});

import { mkdirSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { ContextEnricher, packSchema } from "../../src/index.js";
import { createRepository, scratchFolder } from "../support/repository.js";

const enricherOf = (own, ...others) =>
  new ContextEnricher({ root: own.root, cache: false, with: others.map(({ root }) => root) });

/** In each, `greet` gains a parameter, and the user calls it on the last line of `caller`. */
const PAIRS = {
  "an npm package": {
    library: { "package.json": '{ "name": "@acme/greeter", "version": "2.0.0", "main": "dist/index.js" }' },
    user: { "package.json": '{ "name": "web", "dependencies": { "@acme/greeter": "^1.4.0" } }' },
    definition: "src/index.ts",
    source: (more) => `export function greet(name: string${more && ", loud: boolean"}) {\n  return name;\n}\n`,
    caller: "src/page.ts",
    call: 'import { greet } from "@acme/greeter";\nexport const title = greet("a");\n',
  },
  "a Python package": {
    library: {
      "pyproject.toml": '[project]\nname = "acme-greeter"\n',
      "src/greeter/__init__.py": "from .core import greet\n",
    },
    user: {},
    definition: "src/greeter/core.py",
    source: (more) => `def greet(name${more && ", loud"}):\n    return name\n`,
    caller: "web/page.py",
    call: 'import greeter\ntitle = greeter.greet("a")\n',
  },
  "a Go module": {
    library: { "go.mod": "module example.com/greeter\n" },
    user: { "go.mod": "module example.com/web\n\nrequire example.com/greeter v1.0.0\n" },
    definition: "greet.go",
    source: (more) => `package greeter\n\nfunc Greet(name string${more && ", loud bool"}) string {\n\treturn name\n}\n`,
    caller: "page.go",
    call: 'package web\n\nimport "example.com/greeter"\n\nvar Title = greeter.Greet("a")\n',
  },
  "a Java package": {
    library: {},
    user: {},
    definition: "src/main/java/com/acme/Greeter.java",
    source: (more) =>
      `package com.acme;\npublic class Greeter {\n  public static String greet(String name${more && ", boolean loud"}) { return name; }\n}\n`,
    caller: "src/main/java/web/Page.java",
    call: 'package web;\nimport com.acme.Greeter;\nclass Page { String title() { return Greeter.greet("a"); } }\n',
  },
  "a crate": {
    library: { "Cargo.toml": '[package]\nname = "acme-greeter"\nedition = "2021"\n' },
    user: { "Cargo.toml": '[package]\nname = "web"\nedition = "2021"\n[dependencies]\nacme-greeter = "1"\n' },
    definition: "src/lib.rs",
    source: (more) => `pub fn greet(name: u8${more && ", loud: bool"}) -> u8 {\n    name\n}\n`,
    caller: "src/main.rs",
    call: "use acme_greeter::greet;\nfn main() { greet(1); }\n",
  },
};

function pairOf({ library, user, definition, source, caller, call }, more = {}) {
  const own = createRepository({ ...library, [definition]: source("") });
  const other = createRepository({ ...user, [caller]: call, ...more });
  return { own, other, repo: basename(other.root) };
}

describe.each(Object.entries(PAIRS))("%s", (_, pair) => {
  const { definition, source, caller, call } = pair;

  it("has its callers found there, and a signal for one that breaks", async () => {
    const { own, other, repo } = pairOf(pair);
    own.write({ [definition]: source("more") });
    const pack = packSchema.parse(await enricherOf(own, other).review());
    const place = { repo, path: caller, line: call.trimEnd().split("\n").length };
    expect(pack.dependencies.callers.flatMap(({ sites }) => sites)).toMatchObject([place]);
    expect(pack.signals).toMatchObject([{ ...place, rule: "stale-caller", evidence: [{ path: definition }] }]);
    expect(pack.dependencies.downstream).not.toContain(caller);
    expect(JSON.stringify(pack)).not.toMatch(/\ufdd0|\/ctx-test-/);
  });

  it("gives the definition of what a change imports from it", async () => {
    const library = createRepository({ ...pair.library, [definition]: source("") });
    const user = createRepository({ ...pair.user, "README.md": "" });
    user.write({ [caller]: call });
    const { imports } = await enricherOf(user, library).review();
    expect(imports).toContainEqual(expect.objectContaining({ repo: basename(library.root), path: definition }));
  });
});

const NPM = PAIRS["an npm package"];

it("takes no namesake for a caller, and reads each repository's own configuration", async () => {
  const { own, other } = pairOf(NPM, {
    "src/index.ts": "export function greet(name: string) {\n  return name;\n}\n",
    "src/own.ts": 'import { greet } from "./index";\ngreet("b");\n',
    "src/aliased.ts": 'import { greet } from "greetings";\ngreet("c");\n',
  });
  own.commit({ "tsconfig.json": '{ "compilerOptions": { "paths": { "greetings": ["./src/index.ts"] } } }' });
  own.write({ [NPM.definition]: NPM.source("more") });
  const { signals } = await enricherOf(own, other).review();
  expect(signals.map(({ path }) => path)).toEqual([NPM.caller]);
});

it("applies each ignore file to its own repository, and masks secrets there", async () => {
  const token = `ghp_${"aB3dE6gH9j".repeat(4).slice(0, 36)}`;
  const call = NPM.call.replace('"a"', `"${token}"`);
  const { own, other } = pairOf(NPM, { ".repocontextignore": "/private\n", "private/a.ts": call, "open/b.ts": call });
  own.commit({ ".repocontextignore": "open\n" });
  own.write({ [NPM.definition]: NPM.source("more") });
  const pack = await enricherOf(own, other).review();
  expect(pack.signals.map(({ path }) => path)).toEqual(["open/b.ts", NPM.caller]);
  expect(JSON.stringify(pack)).not.toMatch(new RegExp(`private/|${token}`));
});

it("finds a route that another repository spells, in any language", async () => {
  const own = createRepository({ "api.py": 'def routes(app):\n    app.add("/v1/invoices/overdue")\n' });
  const other = createRepository({ "client.ts": 'export const load = () => fetch("/v1/invoices/overdue");\n' });
  own.write({ "api.py": 'def routes(app):\n    app.add("/v1/invoices/late")\n' });
  const { relatedCode } = await enricherOf(own, other).review();
  expect(relatedCode).toMatchObject([{ repo: basename(other.root), path: "client.ts", why: [{ link: "same-text" }] }]);
});

it("names the repository in every format, annotates the changed line here, and writes nothing there", async () => {
  const { own, other, repo } = pairOf({ ...NPM, definition: "src/greet.ts" });
  own.commit({ "src/index.ts": 'export const a = 1;\nexport { greet } from "./greet.js";\nexport const b = 2;\n' });
  own.write({ "src/index.ts": "export const a = 1;\nexport const b = 2;\n" });
  const state = () =>
    readdirSync(other.root, { recursive: true }).map((path) => [path, statSync(join(other.root, path)).mtimeMs]);
  const before = state();
  const outputs = [];
  for (const format of ["text", "markdown", "github", "sarif"])
    outputs.push((await own.cli(["review", "--with", `../${repo}`, "--format", format])).stdout);
  const [text, , github, sarif] = outputs;
  for (const output of outputs) expect(output).toContain(`${repo}:src/page.ts:1`);
  expect(text).toContain('import { greet } from "@acme/greeter"');
  expect(github).toMatch(/^::warning file=src\/index.ts,line=2,title=ctx removed-symbol-in-use::/);
  expect(JSON.parse(sarif).runs[0].results[0].locations).toMatchObject([
    { physicalLocation: { artifactLocation: { uri: "src/index.ts" }, region: { startLine: 2 } } },
  ]);
  expect(state()).toEqual(before);
});

it("refuses a folder that is not the top of another checkout", async () => {
  const { own, other } = pairOf(NPM);
  const plain = join(scratchFolder(), "plain");
  mkdirSync(plain);
  for (const root of [plain, join(plain, "missing"), join(other.root, "src"), own.root]) {
    await expect(enricherOf(own, { root }).review()).rejects.toThrow("Name the top folder of another checkout");
  }
  await expect(new ContextEnricher({ root: own.root, with: "../web" }).review()).rejects.toThrow("a list of folders");
  expect((await own.cli(["review", "--with", plain])).status).toBe(2);
});

import { describe, expect, it } from "vitest";
import { ContextEnricher } from "../../src/index.js";
import { createRepository } from "../support/repository.js";
import { definitionsIn, reviewOf } from "../support/review.js";

const check = async (fixture, expected) => expect(definitionsIn(await reviewOf(fixture))).toEqual(expected);

describe("an import is followed", () => {
  it("through paths and baseUrl of the nearest config, past extends and comments", () =>
    check(
      `
      //- tsconfig.json
      { "compilerOptions": { "paths": { "@lib/*": ["wrong/*"] } } }
      //- config/base.json
      { /* shared */ "compilerOptions": { "baseUrl": "../app", "paths": { "@lib/*": ["missing/*", "lib/*"] }, }, }
      //- app/tsconfig.json
      { "extends": ["../config/base"] }
      //- wrong/a.ts
      export function a() {}
      //- app/lib/a.ts
      export function a() {}
      //- app/tools/b/index.ts
      export function b() {}
      //- app/main.ts
      import { a } from "@lib/a";
      import { b } from "tools/b";
      +a(b());`,
      ["app/lib/a.ts a", "app/tools/b/index.ts b"],
    ));

  it("from the emitted extension to the source", () =>
    check(
      `
      //- a.ts
      export const a = 1;
      //- b.mts
      export const b = 1;
      //- c.tsx
      export const c = 1;
      //- main.ts
      import { a } from "./a.js";
      import { b } from "./b.mjs";
      import { c } from "./c.js";
      +console.log(a, b, c);`,
      ["a.ts a", "b.mts b", "c.tsx c"],
    ));

  it("into a workspace package whose exports name a dist that is not built", () =>
    check(
      `
      //- packages/core/package.json
      { "name": "@acme/core", "exports": { ".": { "types": "./dist/index.d.ts" }, "./tools/*": "./dist/esm/tools/*.js" } }
      //- packages/core/src/index.ts
      export function core() {}
      //- packages/core/src/tools/saw.ts
      export function saw() {}
      //- packages/app/package.json
      { "name": "app", "imports": { "#own/*": "./src/own/*.js" } }
      //- packages/app/src/own/x.ts
      export function own() {}
      //- packages/app/src/main.ts
      import { core } from "@acme/core";
      import { saw } from "@acme/core/tools/saw";
      import { own } from "#own/x";
      +core(saw(own()));`,
      ["packages/app/src/own/x.ts own", "packages/core/src/index.ts core", "packages/core/src/tools/saw.ts saw"],
    ));

  it("by the default condition of exports, not by a special platform's", () =>
    check(
      `
      //- package.json
      { "name": "lib", "exports": { "react-server": "./server.ts", "default": "./client.ts" } }
      //- server.ts
      export function use() {}
      //- client.ts
      export function use() {}
      //- app/main.ts
      import { use } from "lib";
      +use();`,
      ["client.ts use"],
    ));

  it("through every form of CommonJS", () =>
    check(
      `
      //- named.js
      exports.first = function () {};
      module.exports.second = () => {};
      //- object.js
      function third() {}
      module.exports = { third, fourth() {} };
      //- shape.js
      function Shape() {}
      Shape.prototype.area = function () {};
      module.exports = Shape;
      //- main.js
      const { first } = require("./named");
      const second = require("./named").second;
      const object = require("./object");
      const Figure = require("./shape");
      +first(second(), object.third(), object.fourth(), new Figure().area());`,
      [
        "named.js first",
        "named.js second",
        "object.js fourth",
        "object.js third",
        "shape.js Shape",
        "shape.js Shape.area",
      ],
    ));

  it("to the implementation from JavaScript, and to its declaration file from TypeScript", () =>
    check(
      `
      //- package.json
      { "main": "lib/main.js", "types": "types/index.d.ts" }
      //- lib/main.js
      exports.start = function () {};
      //- types/index.d.ts
      export function start(): void;
      //- test/a.js
      +require("..").start();
      //- test/b.ts
      import { start } from "..";
      +start();`,
      ["lib/main.js start", "types/index.d.ts start"],
    ));

  it("through dynamic import()", () =>
    check(
      `
      //- lazy.ts
      export function one() {}
      export function two() {}
      //- main.ts
      export async function main() {
        const { one } = await import("./lazy");
      +  one();
      +  import("./lazy").then((lazy) => lazy.two());
      }`,
      ["lazy.ts one", "lazy.ts two"],
    ));

  it("through barrels that form a cycle, renames and defaults, to the name at the definition", () =>
    check(
      `
      //- impl.ts
      export function original() {}
      export default class Service {}
      //- inner.ts
      export * from "./outer";
      export { original as middle, default as Renamed } from "./impl";
      //- outer.ts
      export * from "./inner";
      //- main.ts
      import { middle as local, Renamed } from "./outer";
      +local(new Renamed());`,
      ["impl.ts Service", "impl.ts original"],
    ));

  it("into a namespace inside a namespace", () =>
    check(
      `
      //- common/Color.ts
      export function parse(text: string) {}
      //- common/common.ts
      import * as Color from "./Color.js";
      export { Color };
      //- main.ts
      import * as Common from "./common/common.js";
      +Common.Color.parse("red");`,
      ["common/Color.ts parse"],
    ));

  it("from the script block of a component, at its true line", async () => {
    const pack = await reviewOf(`
      //- format.ts
      export function format() {}
      //- Card.vue
      <template><p>{{ format }}</p></template>
      <script setup lang="ts">
      import { format } from "./format";
      function title() {
      +  format();
      }
      </script>
      //- Row.svelte
      <p>row</p>
      <script>
      +function label() {}
      </script>`);
    expect(definitionsIn(pack)).toEqual(["format.ts format"]);
    expect(pack.files.map(({ symbols }) => symbols.map(({ name, line }) => [name, line]))).toEqual([
      [["title", 4]],
      [["label", 3]],
    ]);
  });
});

describe("a name with no import", () => {
  it("is found among the ambient globals", () =>
    check(
      `
      //- env.d.ts
      declare function track(event: string): void;
      //- setup.ts
      declare global {
        interface Window { bridge: string }
        var BUILD: string;
      }
      export {};
      //- main.ts
      export {};
      +track(BUILD + window.bridge);`,
      ["env.d.ts track", "setup.ts global.BUILD", "setup.ts global.Window"],
    ));

  it("is not bound to another module's export", () =>
    check(
      `
      //- other.ts
      export function track() {}
      //- main.ts
      export {};
      +track();`,
      [],
    ));
});

describe("a package's import", () => {
  it("is not bound to a mock, and costs no line when the package is not installed", async () => {
    const pack = await reviewOf(`
      //- __mocks__/axios.ts
      export function get() {}
      //- test/fixtures/axios/package.json
      { "name": "axios" }
      //- test/fixtures/axios/index.js
      export function get() {}
      //- main.ts
      import { get } from "axios";
      +get();`);
    expect([definitionsIn(pack), pack.unresolved]).toEqual([[], []]);
  });

  it("is not bound to a package of the repository that only shares its name", () =>
    check(
      `
      //- examples/vue/package.json
      { "name": "vue", "private": true, "version": "0.0.0" }
      //- examples/vue/index.js
      export function createApp() {}
      //- app/package.json
      { "dependencies": { "vue": "^3.4.0" } }
      //- app/main.ts
      import { createApp } from "vue";
      +createApp();`,
      [],
    ));

  it("gives the installed declaration, after the repository's own definitions", async () => {
    const repository = createRepository({
      ".gitignore": "node_modules\n",
      "own.ts": "export function own() {}\n",
      "main.ts": 'import { find } from "finder";\nimport { own } from "./own";\n',
    });
    repository.write({
      "node_modules/finder/package.json": '{ "types": "lib/index.d.ts" }',
      "node_modules/finder/lib/index.d.ts": 'export * from "./find.js";',
      "node_modules/finder/lib/find.d.ts": "export declare function find(id: string): Promise<string | null>;",
      "main.ts": 'import { find } from "finder";\nimport { own } from "./own";\nvoid find("a");\nown();\n',
    });
    const { imports } = await new ContextEnricher({ root: repository.root }).review({ base: "HEAD" });
    expect(imports.map(({ name }) => name)).toEqual(["own", "find"]);
    expect(imports[1]).toEqual({
      name: "find",
      kind: "function",
      path: "node_modules/finder/lib/find.d.ts",
      line: 1,
      signature: "(id: string): Promise<string | null>",
      async: true,
      nullable: true,
      package: "finder",
    });
  });
});

it("says why a name of the repository's own could not be found", async () => {
  const pack = await reviewOf(`
    //- there.ts
    export function other() {}
    //- main.ts
    import { gone } from "./nowhere";
    import { absent } from "./there";
    +gone(absent());`);
  expect(pack.unresolved).toEqual([
    { name: "gone", path: "main.ts", reason: 'its module "./nowhere" is not in the repository' },
    { name: "absent", path: "main.ts", reason: "not exported by there.ts" },
  ]);
});

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { createRepository, scratchFolder, TEST_ENV } from "../support/repository.js";

const EVAL = fileURLToPath(new URL("../../bench/eval.mjs", import.meta.url));

/** The oracle's findings about one commit, each as "what <- where it is used". */
function truthOf(before, after) {
  const repository = createRepository(before);
  repository.commit(after);
  const output = execFileSync(process.execPath, [EVAL, repository.root, "--truth-only"], {
    encoding: "utf8",
    stdio: "pipe",
    env: { ...TEST_ENV, CTX_EVAL_CACHE: scratchFolder() },
  });
  return [...output.matchAll(/^\w+ (.+)\n {4}(\S+)/gm)].map(([, what, where]) => `${what} <- ${where}`).sort();
}

test("the TypeScript oracle follows unbuilt workspaces, aliases, inheritance and keys", () => {
  const library = {
    "core/package.json": '{ "name": "@app/core", "exports": { ".": "./dist/index.js" } }',
    "core/src/index.ts": 'export { Store as Shelf } from "./store.js";',
    "core/src/base.ts": "export class Base { limits = { size: 1 }; }",
    "core/src/store.ts": `import { Base } from "./base.js";
export interface Options { fresh: boolean }
export class Store extends Base { get(options: Options) {} }`,
    "web/tsconfig.json": '{ "compilerOptions": { "paths": { "~/*": ["./lib/*"] } } }',
    "web/main.ts": 'import { Shelf } from "@app/core";\nimport { added } from "~/added";\n',
  };
  const change = {
    "web/lib/added.ts": "export const added = 1;",
    "web/main.ts": `${library["web/main.ts"]}const shelf = new Shelf();
shelf.get({ fresh: shelf.limits.size > added });
new Map().get(1);`,
  };
  expect(truthOf(library, change)).toEqual([
    "definition [field] Base (core/src/base.ts:1) <- web/main.ts:4",
    "definition [key] Options (core/src/store.ts:2) <- web/main.ts:4",
    "definition [method] get (core/src/store.ts:3) <- web/main.ts:4",
    "definition [type] Store (core/src/store.ts:3) <- web/main.ts:3",
    "definition [value] added (web/lib/added.ts:1) <- web/main.ts:4",
  ]);
});

test("the TypeScript oracle counts uses, but not imports, namesakes or calls through an interface", () => {
  const disk = (body) => `export interface Reader { read(): void }
export class Disk implements Reader {
  constructor() { ${body} }
  read() { ${body} }
}`;
  const before = {
    "disk.ts": disk(""),
    "direct.ts": 'import type { Disk } from "./disk";\nexport const use = (disk: Disk) => disk.read;',
    "indirect.ts": 'import type { Reader } from "./disk";\nexport const use = (reader: Reader) => reader.read();',
    "namesake.ts": "class Disk { read() {} }\nnew Disk().read();",
    "subclass.ts": 'import { Disk } from "./disk";\nclass Fast extends Disk {}\nnew Fast();',
    "sum.js": "function sum() {}\nmodule.exports = { total: sum, size: 1 };",
    "renamed.js": 'const { total: add } = require("./sum");\nadd();',
    "unused.js": 'const { total } = require("./sum");',
  };
  const after = { "disk.ts": disk("return;"), "sum.js": before["sum.js"].replace("{}", "{ return 1; }") };
  expect(truthOf(before, after)).toEqual([
    "caller of Disk.constructor (disk.ts:3) <- subclass.ts:3",
    "caller of Disk.read (disk.ts:4) <- direct.ts:2",
    "caller of sum (sum.js:1) <- renamed.js:2",
  ]);
});

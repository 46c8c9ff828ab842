import { spawnSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { buildTokenTable } from "./build-token-table.mjs";
import { dataVersion } from "./data-version.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { copyGrammars } from "./grammars.mjs";
import { writeLicences } from "./licences.mjs";

rmSync("dist", { recursive: true, force: true });
copyGrammars();
writeFileSync("dist/data-version", dataVersion());
buildTokenTable("dist/o200k_base.bin");

const shared = {
  bundle: true,
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["libsql", "hnswlib-node", "onnxruntime-node"],
  // The neural embedder's library imports these for images and for browsers, and uses neither here.
  alias: { sharp: "./scripts/unavailable.mjs", "onnxruntime-web": "./scripts/unavailable.mjs" },
  // Names and short lines stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
};

/** Large and rarely used, so each is a file of its own that the command line loads on demand. */
const ON_DEMAND = [
  { specifier: /mcp\/serve\.js$/, entry: "src/mcp/serve.ts", file: "mcp.cjs" },
  { specifier: /^@xenova\/transformers$/, entry: "@xenova/transformers", file: "transformers.cjs" },
];

const onDemand = {
  name: "on-demand",
  setup(bundler) {
    for (const { specifier, file } of ON_DEMAND) {
      bundler.onResolve({ filter: specifier }, ({ kind }) =>
        kind === "entry-point" ? undefined : { path: `./${file}`, external: true },
      );
    }
  },
};

/** A script rather than a module, because Node 20 can keep only a script's bytecode. Its parts still start lazily. */
function buildScript(entry, file) {
  return build({
    ...shared,
    entryPoints: [entry],
    outfile: `dist/${file}`,
    format: "cjs",
    plugins: [onDemand],
    // Its ES module declares a `require` of its own.
    alias: { ...shared.alias, "web-tree-sitter": "./node_modules/web-tree-sitter/tree-sitter.cjs" },
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "__moduleUrl" },
    banner: { js: '"use strict"; const __moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
  });
}

const bundles = await Promise.all([
  build({
    ...shared,
    entryPoints: { index: "src/index.ts", worker: "src/worker.ts" },
    outdir: "dist",
    format: "esm",
    splitting: true,
    // Bundled CommonJS packages call require for Node's own modules.
    banner: {
      js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
    },
  }),
  buildScript("src/cli/main.ts", "cli.cjs"),
  buildScript("src/scan-worker.ts", "scan-worker.cjs"),
  ...ON_DEMAND.map(({ entry, file }) => buildScript(entry, file)),
]);
// It is loaded as Latin-1, and esbuild escapes every other character but those in regular expressions.
const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const cli = readFileSync("dist/cli.cjs", "utf8").replace(/[\u0080-\uffff]/g, escaped);
// A function, which is its value as a script and its export as a module.
writeFileSync(
  "dist/cli.cjs",
  `(typeof module === "object" ? module : {}).exports = function (require, __filename, __dirname) {${cli}}`,
);
writeLicences(...bundles.map(({ metafile }) => metafile));
if (!process.argv.includes("--no-types")) writeDeclarations();

// Where this cannot run, as without git, ctx only starts more slowly.
const preload = `--require ${JSON.stringify(resolve("scripts/save-code-cache.cjs"))}`;
spawnSync(process.execPath, ["scripts/example.mjs", "--budget", "1000"], {
  env: { ...process.env, NODE_OPTIONS: preload },
});

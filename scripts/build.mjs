import { rmSync, writeFileSync } from "node:fs";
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

const { metafile } = await build({
  entryPoints: { index: "src/index.ts", cli: "src/cli/main.ts", worker: "src/worker.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["libsql", "hnswlib-node", "onnxruntime-node"],
  // The neural embedder's library imports these for images and for browsers, and uses neither here.
  alias: { sharp: "./scripts/unavailable.mjs", "onnxruntime-web": "./scripts/unavailable.mjs" },
  // Bundled CommonJS packages call require for Node's own modules.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  // Names and short lines stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
});
writeLicences(metafile);
if (!process.argv.includes("--no-types")) writeDeclarations();

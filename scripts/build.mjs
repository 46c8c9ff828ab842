import { copyFileSync, existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { buildTokenTable } from "./build-token-table.mjs";
import { dataVersion } from "./data-version.mjs";

const GRAMMAR_SOURCES = {
  "@vscode/tree-sitter-wasm/wasm": [
    "typescript",
    "tsx",
    "python",
    "go",
    "java",
    "rust",
    "cpp",
    "c-sharp",
    "ruby",
    "php",
  ],
  "tree-sitter-wasms/out": ["c", "kotlin", "swift"],
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/wasm", { recursive: true });
copyFileSync("node_modules/web-tree-sitter/tree-sitter.wasm", "dist/wasm/tree-sitter.wasm");
for (const [folder, grammars] of Object.entries(GRAMMAR_SOURCES)) {
  for (const grammar of grammars) {
    copyFileSync(`node_modules/${folder}/tree-sitter-${grammar}.wasm`, `dist/wasm/${grammar}.wasm`);
  }
}
writeFileSync("dist/data-version", dataVersion());
buildTokenTable("dist/o200k_base.bin");

const entries = { index: "src/index.ts", cli: "src/cli/main.ts", worker: "src/worker.ts" };
await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, source]) => existsSync(source))),
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  mainFields: ["module", "main"],
  external: ["libsql", "hnswlib-node", "onnxruntime-node"],
  // Bundled CommonJS packages call require for Node's own modules.
  banner: {
    js: 'import { createRequire as __createRequire } from "node:module"; const require = __createRequire(import.meta.url);',
  },
  logLevel: "warning",
});

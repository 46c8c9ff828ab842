const { readFileSync } = require("node:fs");
const { createRequire, enableCompileCache } = require("node:module");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "..", "dist", "cli.cjs");
/** The bundle is one function of these. */
const SCOPE = [createRequire(BUNDLE), BUNDLE, dirname(BUNDLE)];
/** The bundle's bytecode, which the build saves for the version of V8 that runs it. */
const CODE_CACHE = `${BUNDLE}.${process.versions.v8}.bin`;

/** Node 20's defaults suit a server. Later versions wait longer before they optimise, and are left alone. */
const TUNING = [
  // It would optimise code and patterns that a review soon has done with, which takes a fifth of its CPU time.
  "--interrupt-budget=300000 --max-inlined-bytecode-size-cumulative=200 --wasm-tiering-budget=500000000",
  "--no-regexp-peephole-optimization",
  // The young generation would reach its full size anyway, after a dozen collections that free little.
  "--semi-space-growth-factor=8",
];

/** Runs the command line, without compiling it again where that can be avoided: it is a fifth of a warm review. */
function loadBundle() {
  let cachedData;
  try {
    cachedData = readFileSync(CODE_CACHE);
  } catch {
    // Node 22 and later can keep compiled code themselves.
    if (enableCompileCache && !module.exports.keepScript) {
      enableCompileCache();
      return require(BUNDLE)(...SCOPE);
    }
  }
  // The build leaves only ASCII in it, and as Latin-1 it is neither decoded nor copied to V8's heap.
  const script = new Script(readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData });
  if (module.exports.keepScript) module.exports.keepScript(script);
  else setImmediate(optimiseLater);
  script.runInThisContext()(...SCOPE);
}

/** V8 accepts bytecode only under the flags that saved it, so this must follow the loading of ours and of Node's own modules. */
function optimiseLater() {
  if (!process.versions.v8.startsWith("11.3.")) return;
  require("node:v8").setFlagsFromString(TUNING.join(" "));
}

module.exports = { CODE_CACHE, loadBundle };

const { readFileSync } = require("node:fs");
const { createRequire, enableCompileCache } = require("node:module");
const { join } = require("node:path");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "..", "dist", "cli.cjs");
/** The bundle's bytecode, which the build saves for the version of V8 that runs it. */
const CODE_CACHE = `${BUNDLE}.${process.versions.v8}.bin`;

/** Runs the command line, without compiling it again where that can be avoided: it is a fifth of a warm review. */
function loadBundle() {
  let cachedData;
  try {
    cachedData = readFileSync(CODE_CACHE);
  } catch {
    // Node 22 and later can keep compiled code themselves.
    if (enableCompileCache && !module.exports.keepScript) {
      enableCompileCache();
      return require(BUNDLE);
    }
  }
  const script = new Script(wrappedSource(), { filename: BUNDLE, cachedData });
  if (module.exports.keepScript) module.exports.keepScript(script);
  else setImmediate(optimiseLater);
  script.runInThisContext()({}, createRequire(BUNDLE), {}, BUNDLE);
}

/** The build leaves only ASCII in it, and as Latin-1 it is neither decoded nor copied to V8's heap. */
function wrappedSource() {
  const [start, end] = ["(function (exports, require, module, __filename, __dirname) {", "\n})"].map((text) =>
    Buffer.from(text),
  );
  return Buffer.concat([start, readFileSync(BUNDLE), end]).toString("latin1");
}

/**
 * Node 20 optimises code and patterns that a review soon has done with, which takes a fifth of its CPU time. Later versions
 * wait longer by themselves. The young generation would reach its full size anyway, after a dozen collections that free little.
 * V8 accepts bytecode only under the flags that saved it, so this must follow the loading of ours and of Node's own modules.
 */
function optimiseLater() {
  if (!process.versions.v8.startsWith("11.3.")) return;
  require("node:v8").setFlagsFromString(
    "--interrupt-budget=500000 --wasm-tiering-budget=500000000 --no-regexp-peephole-optimization --semi-space-growth-factor=8",
  );
}

module.exports = { CODE_CACHE, loadBundle };

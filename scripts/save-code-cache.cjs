// Preloaded into a review of the example, this saves the bytecode of all that the review ran.
const { writeFileSync } = require("node:fs");
const { setFlagsFromString } = require("node:v8");
const loader = require("../bin/load-bundle.js");

loader.keepScript = (script) => {
  process.on("exit", () => {
    // V8 accepts bytecode only under the flags that it was saved with, so undo those that the parser set.
    setFlagsFromString("--wasm-tier-up --wasm-dynamic-tiering");
    writeFileSync(loader.CODE_CACHE, script.createCachedData());
  });
};

// Saves the bytecode of the command line. V8 accepts it only under the flags that saved it, so this is a process of its own.
const { writeFileSync } = require("node:fs");
const { setFlagsFromString } = require("node:v8");
const { CODE_CACHE, compileBundle } = require("../bin/load-bundle.js");

// Loading every function takes less time than compiling the ones that a review runs.
setFlagsFromString("--no-lazy");
const script = compileBundle();
setFlagsFromString("--lazy");
writeFileSync(CODE_CACHE, script.createCachedData());

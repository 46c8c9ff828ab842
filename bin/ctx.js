#!/usr/bin/env node
if (process.argv.length === 3 && process.argv[2] === "--version") {
  // Answered before anything loads, because scripts call it just to see that ctx is there.
  require("node:fs").writeSync(1, `${require("../package.json").version}\n`);
} else {
  try {
    require("./load-bundle.js").loadBundle();
  } catch (error) {
    // Left to Node, a broken install would exit 1, which means that a signal matched.
    console.error(`ctx: cannot start: ${error.message}\nInstall it again, or run \`npm ci\` in its checkout.`);
    process.exitCode = 3;
  }
}

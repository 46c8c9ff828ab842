#!/usr/bin/env node
// Node 22 and later can keep compiled code between runs.
process.getBuiltinModule?.("node:module").enableCompileCache?.();

// Left to Node, a broken install would exit 1, which means that a signal matched.
import("../dist/cli.js").catch((error) => {
  console.error(`ctx: cannot start: ${error.message}\nInstall it again, or run \`npm ci\` in its checkout.`);
  process.exitCode = 3;
});

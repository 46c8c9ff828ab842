#!/usr/bin/env node
if (process.argv.length === 3 && process.argv[2] === "--version") {
  // Answered before anything loads, because scripts call it just to see that ctx is there.
  const fs = process.getBuiltinModule?.("node:fs") ?? (await import("node:fs"));
  fs.writeSync(1, `${JSON.parse(fs.readFileSync(new URL("../package.json", import.meta.url), "utf8")).version}\n`);
} else {
  // Node 22 and later can keep compiled code between runs.
  process.getBuiltinModule?.("node:module").enableCompileCache?.();
  // Left to Node, a broken install would exit 1, which means that a signal matched.
  await import("../dist/cli.js").catch((error) => {
    console.error(`ctx: cannot start: ${error.message}\nInstall it again, or run \`npm ci\` in its checkout.`);
    process.exitCode = 3;
  });
}

// npm runs this after an install in a checkout, before packing, and when it installs from a git URL.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

const run = (...args) => execFileSync(process.execPath, args, { stdio: ["ignore", 2, 2] });

// A global install from git passes --global on to the clone's own install, which then leaves the tools out.
if (!existsSync("node_modules/esbuild")) {
  const local = ["--global=false", "--location=project", "--prefix", "."];
  run(process.env.npm_execpath, "ci", ...local, "--include=dev", "--include=optional", "--ignore-scripts");
}
run("scripts/build.mjs");

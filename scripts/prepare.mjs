// npm runs this after an install in a checkout, before packing, and when it installs from a git URL.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";

const run = (...args) => execFileSync(process.execPath, args, { stdio: ["ignore", 2, 2] });

// To prepare a git URL, npm runs an install in a temporary clone, and lets it inherit --global. That one puts a link to
// the clone where the package belongs. npm then deletes the clone and reports success, so this is the place to refuse.
const { env } = process;
const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";
if (env._PACOTE_NO_PREPARE_ && isGlobal && env.npm_config_install_links !== "true") {
  console.error(
    "npm cannot install ctx globally straight from a git URL: it would leave a link to a deleted folder.\n" +
      'Pack it first: npm install --global "./$(npm pack --silent URL)"',
  );
  process.exit(1);
}

// A global install of a clone leaves the build's tools out.
if (!existsSync("node_modules/esbuild")) {
  const local = ["--global=false", "--location=project", "--prefix", "."];
  run(process.env.npm_execpath, "ci", ...local, "--include=dev", "--include=optional", "--ignore-scripts");
}
run("scripts/build.mjs");

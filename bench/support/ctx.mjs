import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { UsageError } from "./script.mjs";

export const CTX = fileURLToPath(new URL("../../bin/ctx.js", import.meta.url));

/** More tokens than any review holds. */
export const UNLIMITED_BUDGET = ["--budget", "100000000"];

export function requireBuild() {
  if (!existsSync(new URL("../../dist/cli.cjs", import.meta.url))) {
    throw new UsageError("ctx is not built. Run `npm run build` first.");
  }
}

/** Runs the built CLI in `root` and returns its standard output. Rejects, with `stderr`, unless it exits 0. */
export async function runCtx(root, args) {
  const running = promisify(execFile)(process.execPath, [CTX, ...args], { cwd: root, maxBuffer: 1 << 30 });
  running.child.stdin.end();
  return (await running).stdout;
}

/** The pack that `ctx review ARGS` prints. */
export async function review(root, cacheDir, args) {
  return JSON.parse(await runCtx(root, ["review", "--format", "json", "--cache-dir", cacheDir, ...args]));
}

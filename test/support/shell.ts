import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { CTX, scratchFolder, TEST_ENV } from "./repository.js";

/** A PATH on which `ctx` is this checkout's. */
export function pathWithCtx() {
  const folder = scratchFolder();
  writeFileSync(join(folder, "ctx"), `#!/bin/sh\nexec '${process.execPath}' '${CTX}' "$@"\n`, { mode: 0o755 });
  return folder + delimiter + process.env.PATH;
}

/** Runs a line as a user would type it, with real pipes. Node's own are sockets. */
export function runShell(script, { env, ...options } = {}) {
  return spawnSync("bash", ["-o", "pipefail", "-c", script], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
    env: { ...TEST_ENV, PATH: pathWithCtx(), ...env },
    ...options,
  });
}

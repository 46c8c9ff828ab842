import { execFileSync, spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { UsageError } from "./script.mjs";

/** The first program of this name on PATH that answers `probe`. rustup, for one, leaves stand-ins that only fail. */
export function findTool(name, probe = ["--version"]) {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, name));
  const tool = candidates.find((candidate) => spawnSync(candidate, probe).status === 0);
  if (!tool) throw new UsageError(`No working ${name} is on PATH. bench/README.md says what to install.`);
  return tool;
}

export function runTool(tool, args, options = {}) {
  return execFileSync(tool, args, { encoding: "utf8", maxBuffer: 1 << 29, stdio: "pipe", ...options });
}

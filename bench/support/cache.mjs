import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

const FOLDER = process.env.CTX_EVAL_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "ctx-eval");

/** The JSON stored under `key` (a relative path), computed first if it is not there. Never store ctx's own output. */
export async function cached(key, compute) {
  const file = join(FOLDER, `${key}.json`);
  if (!existsSync(file)) {
    const text = JSON.stringify(await compute());
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, text);
    renameSync(`${file}.${process.pid}`, file);
  }
  return JSON.parse(readFileSync(file, "utf8"));
}

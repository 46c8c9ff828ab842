import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";

/** More than what decides the cache's contents, so that nothing can be left off the list. */
const INPUTS = ["src", "grammars", "dist/wasm"];

/** Part of every cache key, so that no entry outlives the code that derived it. */
export function dataVersion() {
  const hash = createHash("sha1");
  for (const folder of INPUTS) {
    for (const name of readdirSync(folder, { recursive: true }).sort()) {
      const path = `${folder}/${name}`;
      if (statSync(path).isFile()) hash.update(name).update(readFileSync(path));
    }
  }
  return hash.digest("hex").slice(0, 12);
}

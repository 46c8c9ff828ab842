import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";

/** Everything that decides what the cache holds for a blob. */
const INPUTS = ["src/support", "src/syntax", "src/languages", "src/store", "src/similarity", "grammars", "dist/wasm"];

/** Part of every cache key, so that no entry outlives the code that derived it. */
export function dataVersion() {
  const hash = createHash("sha1");
  for (const folder of INPUTS.filter(existsSync)) {
    for (const name of readdirSync(folder, { recursive: true }).sort()) {
      const path = `${folder}/${name}`;
      if (statSync(path).isFile()) hash.update(name).update(readFileSync(path));
    }
  }
  return hash.digest("hex").slice(0, 12);
}

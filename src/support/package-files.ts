import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

let packageRoot: string | undefined;

/** The absolute path of a file shipped with the package, whether this code runs from src/ or from the bundle. */
export function packageFile(...segments: string[]): string {
  if (packageRoot === undefined) {
    packageRoot = dirname(fileURLToPath(import.meta.url));
    while (!existsSync(join(packageRoot, "grammars")) && packageRoot !== dirname(packageRoot)) {
      packageRoot = dirname(packageRoot);
    }
  }
  return join(packageRoot, ...segments);
}

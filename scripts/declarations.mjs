import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { importsOf } from "./imports.mjs";

const OUT = "dist/types";

/** Emits the library's type declarations: the files that index.d.ts reaches, and no others. */
export function writeDeclarations() {
  // By path, because the older TypeScript that the benchmarks use also installs a `tsc`.
  const tsc = ["node_modules/typescript/bin/tsc", "--declaration", "--emitDeclarationOnly", "--outDir", OUT];
  execFileSync(process.execPath, tsc, { stdio: ["ignore", 2, 2] });

  const reached = new Set([join(OUT, "index.d.ts")]);
  for (const file of reached) {
    for (const specifier of importsOf(readFileSync(file, "utf8"))) {
      if (specifier.startsWith(".")) reached.add(join(dirname(file), specifier.replace(/\.js$/, ".d.ts")));
    }
  }
  for (const entry of readdirSync(OUT, { recursive: true }).sort().reverse()) {
    const path = join(OUT, entry);
    const isNeeded = statSync(path).isDirectory() ? readdirSync(path).length > 0 : reached.has(path);
    if (!isNeeded) rmSync(path, { recursive: true });
  }
}

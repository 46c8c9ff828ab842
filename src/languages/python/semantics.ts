import { basename, dirname } from "node:path/posix";
import type { Semantics } from "../language.js";
import { fixtureFiles } from "./modules/fixtures.js";
import { resolveModule, submodule } from "./modules/resolve.js";
import { mayExport, mayUse, scanImports } from "./modules/users.js";

const ALIKE_MODULES = new Map([
  ["collections.abc", "typing"],
  ["typing_extensions", "typing"],
]);

export const semantics: Semantics = {
  prelude: "python/prelude.pyi",
  wrappers: { Awaitable: "promise" },
  listType: "list",
  structural: true,
  resolveModule,
  submodule,
  ambientModule: (specifier) => `_${ALIKE_MODULES.get(specifier) ?? specifier}`,
  globalFiles: fixtureFiles,
  moduleWords,
  mayExport,
  mayUse,
  scanImports,
};

/** A module is imported by its file's name, and a package by its folder's. */
function moduleWords(path: string): string[] {
  const stem = basename(path).replace(/\.pyi?$/, "");
  return [stem === "__init__" && path.includes("/") ? basename(dirname(path)) : stem];
}

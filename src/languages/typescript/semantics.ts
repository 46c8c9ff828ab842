import { basename, dirname } from "node:path/posix";
import type { Semantics } from "../language.js";
import { globalFiles } from "./modules/globals.js";
import { resolveModule } from "./modules/resolve.js";
import { mayExport, mayUse, scanImports } from "./modules/users.js";
import { ambientModuleName } from "./read/declarations.js";

export const semantics: Semantics = {
  prelude: "typescript/prelude.d.ts",
  wrappers: { Promise: "promise", PromiseLike: "promise" },
  listType: "Array",
  structural: true,
  indexesMembers: true,
  isArityLoose: (path) => !/\.[cm]?tsx?$/.test(path),
  resolveModule,
  ambientModule: ambientModuleName,
  moduleWords,

  globalFiles,
  mayExport,
  mayUse,
  scanImports,
};

/** A file is imported by its name; an index file by its folder's, or its package's. */
function moduleWords(path: string): string[] {
  const stem = basename(path).replace(/(\.d)?\.\w+$/, "");
  if (stem !== "index") return [stem];
  const folder = dirname(path).replace(/(^|\/)(src|lib)$/, "");
  return folder === "." || folder === "" ? [stem] : [stem, basename(folder)];
}

import { basename, dirname } from "node:path/posix";
import type { Semantics } from "../language.js";
import { resolveModule } from "./modules/resolve.js";
import { ambientModuleName } from "./read/declarations.js";

const DECLARATION_FILE = /\.d\.[cm]?ts$/;
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;

export const semantics: Semantics = {
  prelude: "typescript/prelude.d.ts",
  wrappers: { Promise: "promise", PromiseLike: "promise" },
  listType: "Array",
  structural: true,
  isArityLoose: (path) => !/\.[cm]?tsx?$/.test(path),
  resolveModule,
  ambientModule: ambientModuleName,
  moduleWords,

  globalFiles(name, _from, workspace) {
    const declarations = workspace.memo("declaration files", () =>
      workspace.paths.filter((path) => DECLARATION_FILE.test(path)),
    );
    if (name.startsWith('"')) return declarations;
    return name in globalThis ? [] : [...declarations, ...workspace.mentioning("declare global")];
  },

  scanImports: (text) => Array.from(text.matchAll(SPECIFIER), (match) => match[1] ?? ""),
};

/** A file is imported by its name; an index file by its folder's, or its package's. */
function moduleWords(path: string): string[] {
  const stem = basename(path).replace(/(\.d)?\.\w+$/, "");
  if (stem !== "index") return [stem];
  const folder = dirname(path).replace(/(^|\/)(src|lib)$/, "");
  return folder === "." || folder === "" ? [stem] : [stem, basename(folder)];
}

import { basename, dirname } from "node:path/posix";
import type { Semantics } from "../language.js";
import { globalFiles } from "./modules/globals.js";
import { resolveModule } from "./modules/resolve.js";
import { ambientModuleName } from "./read/declarations.js";

const INDIRECT_EXPORT = /\bexport\s*(?:type\s*)?[*=]|\bexports\b/;
const EXPORT_LIST = /\bexport\s*(?:type\s*|const\s*)?[{[]|\bexport\s+(?:const|let|var)\s[^=;]*=[^\n;({[]*,/;
const EXPORTED_DECLARATION = /\bexport\s[\p{ID_Continue}\s$*]{1,200}/gu;
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;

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

  mayExport(text, name) {
    if (INDIRECT_EXPORT.test(text)) return true;
    if (!text.includes(name)) return false;
    return EXPORT_LIST.test(text) || (text.match(EXPORTED_DECLARATION) ?? []).some((head) => head.includes(name));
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

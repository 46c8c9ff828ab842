import { basename, dirname } from "node:path/posix";
import type { Semantics } from "../semantics.js";
import { isBuiltIn, usualResult } from "./built-ins.js";
import { FRAMEWORKS } from "./frameworks.js";
import { globalFiles } from "./modules/globals.js";
import { guessFiles, mayBeAlias } from "./modules/guesses.js";
import { withoutPlatform } from "./modules/platforms.js";
import { resolveModule } from "./modules/resolve.js";
import { mayExport, mayUse, scanImports } from "./modules/users.js";
import { kebabCase } from "./names.js";
import { ambientModuleName } from "./read/declarations.js";

export const semantics: Semantics = {
  modules: {
    resolveModule,
    ambientModule: ambientModuleName,
    globalFiles,
    autoImport: (name, from, workspace) =>
      FRAMEWORKS.flatMap(({ modules }) => modules?.autoImport?.(name, from, workspace) ?? [])[0],
    guessFiles,
    mayBeAlias,
    looseNames: true,
  },
  types: {
    prelude: "typescript/prelude.d.ts",
    wrappers: {
      Promise: "promise",
      PromiseLike: "promise",
      ...Object.assign({}, ...FRAMEWORKS.map(({ wrappers }) => wrappers)),
    },
    listType: "Array",
    structural: true,
    indexesMembers: true,
    staticsApart: true,
  },
  diagnostics: {
    isUnchecked: (path) => !/\.[cm]?tsx?$/.test(path),
    runsUncompiled: true,
    isBuiltIn,
    usualResult,
  },
  textTests: {
    moduleWords,
    defaultNames,
    wordlessImports: (path) => (/^[^/]*$|\bindex\.\w+$/.test(path) ? ["..'", '.."', "./'", './"', "'.'", '"."'] : []),
    mayExport,
    mayUse,
    scanImports,
  },
};

/** A file is imported by its name; an index file by its folder's, or its package's. */
function moduleWords(path: string): string[] {
  const stem = withoutPlatform(basename(path).replace(/(\.d)?\.\w+$/, ""));
  if (stem !== "index") return [stem];
  const folder = dirname(path).replace(/(^|\/)(src|lib)$/, "");
  return folder === "." || folder === "" ? [stem] : [stem, basename(folder)];
}

/** A tag may be spelled with dashes. */
function defaultNames(path: string): string[] {
  const names = FRAMEWORKS.flatMap(({ modules }) => modules?.defaultNames?.(path) ?? []).filter((name) =>
    /^\w+$/.test(name),
  );
  return [...names, ...(path.endsWith(".vue") ? names.map(kebabCase).filter((name) => name.includes("-")) : [])];
}

import { basename, dirname } from "node:path/posix";
import type { Semantics } from "../semantics.js";
import { isBuiltIn } from "./built-ins.js";
import { lookupWords, relatingFiles, resolveApp } from "./frameworks/django/model-files.js";
import { fixtureFiles } from "./modules/fixtures.js";
import { resolveModule, submodule } from "./modules/resolve.js";
import { mayExport, mayUse, scanImports } from "./modules/users.js";

const ALIKE_MODULES = new Map([
  ["collections.abc", "typing"],
  ["concurrent.futures", "futures"],
  ["typing_extensions", "typing"],
]);

export const semantics: Semantics = {
  modules: {
    resolveModule: (...question) => resolveApp(...question) ?? resolveModule(...question),
    submodule,
    ambientModule: (specifier) => `_${ALIKE_MODULES.get(specifier) ?? specifier.replaceAll(".", "_")}`,
    globalFiles: fixtureFiles,
    extensionFiles: relatingFiles,
  },
  types: {
    prelude: "python/prelude.pyi",
    wrappers: { Awaitable: "promise" },
    listType: "list",
    structural: true,
    explicitReceiver: true,
    descriptors: true,
  },
  diagnostics: {
    words: { null: "None", promise: "coroutine" },
    runsUncompiled: true,
    isBuiltIn,
  },
  textTests: {
    moduleWords,
    fieldWords: lookupWords,
    mayExport,
    mayUse,
    scanImports,
  },
};

/** A module is imported by its file's name, and a package by its folder's. */
function moduleWords(path: string): string[] {
  const stem = basename(path).replace(/\.pyi?$/, "");
  return [stem === "__init__" && path.includes("/") ? basename(dirname(path)) : stem];
}

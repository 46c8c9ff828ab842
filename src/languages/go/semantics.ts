import { basename, dirname } from "node:path/posix";
import { isRepositoryRoot } from "../../support/mounts.js";
import type { Semantics } from "../semantics.js";
import { ownPackage, resolveModule, scanImports, submodule } from "./modules.js";

const PREDECLARED =
  /^(any|append|cap|clear|close|comparable|copy|delete|error|len|make|max|min|new|panic|print|println|recover)$/;
const GROUPED_DECLARATIONS = /^(?:var|const|type)\s*\([\s\S]*?^\)/gm;

const DECLARED_NAMES = /^(?:func|type|var|const)\s+((?:[^\s,]+,\s*)*[^\s,([]*)/gm;
const GROUPED_NAMES = /^[ \t]*((?:[^\s,]+,[ \t]*)*[\w\u0080-\uffff]+)(?![\w:.(])/gm;

function exportTestOf(text: string): (name: string) => boolean {
  const groups = (text.match(GROUPED_DECLARATIONS) ?? []).join("\n");
  const lists = [...text.matchAll(DECLARED_NAMES), ...groups.matchAll(GROUPED_NAMES)].map(([, list]) => list);
  const names = new Set(lists.join(" ").match(/[\w\u0080-\uffff]+/g));
  return (name) => names.has(name);
}

export const semantics: Semantics = {
  modules: {
    resolveModule,
    submodule,
    ambientModule: (specifier) => `_${specifier.replace("golang.org/x/exp/", "")}`,
    extensionFiles(typeName, path, workspace) {
      const receiver = new RegExp(`^func\\s*\\([^)]*(?<![\\w.])${typeName}\\s*[[)]`, "m");
      return ownPackage(path, workspace, true).filter((other) => receiver.test(workspace.text(other) ?? ""));
    },
  },
  types: {
    prelude: "go/prelude.go",
    wrappers: { error: "result" },
    structural: true,
  },
  diagnostics: {
    words: { null: "nil" },
    isBuiltIn: (name) => PREDECLARED.test(name),
  },
  textTests: {
    scanImports,
    exportTestOf,
    /** An import names a folder. The root's name is in go.mod, so its importers are found by what they use. */
    moduleWords: (path) => (dirname(path) === "." || path.endsWith("_test.go") ? [] : [basename(dirname(path))]),
    mayUse(user, { path, name, member }) {
      if (dirname(user.path) === dirname(path)) return true;
      if (!/^\p{Lu}/u.test(name)) return false;
      const isSelected = new RegExp(`\\.\\s*${name}(?!\\w)|${name}\\s*:`).test(user.text);
      if (member) return isSelected;
      const folder = isRepositoryRoot(dirname(path)) ? "" : basename(dirname(path));
      return (
        (isSelected || /^\s*(import\s+)?\.\s+"/m.test(user.text)) &&
        scanImports(user.text).some((specifier) => specifier.includes(folder) || /\/v\d+$/.test(specifier))
      );
    },
  },
};

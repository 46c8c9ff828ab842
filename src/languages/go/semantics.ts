import { basename, dirname } from "node:path/posix";
import { isRepositoryRoot } from "../../support/mounts.js";
import { offsetsOf } from "../../text/words.js";
import type { Semantics } from "../semantics.js";
import { ownPackage, resolveModule, scanImports, submodule } from "./modules.js";

const PREDECLARED =
  /^(any|append|cap|clear|close|comparable|copy|delete|error|len|make|max|min|new|panic|print|println|recover)$/;
const GROUPED_DECLARATIONS = /^(?:var|const|type)\s*\([\s\S]*?^\)/gm;

const BEFORE_DECLARED = /^(?:func|type|var|const)\s+(?:\S+,\s*)*$/;
const BEFORE_GROUPED = /^\s*(?:\S+,\s*)*$/;

/** Every file of a package is asked about every name, so only the lines that hold the name are read. */
function mayExport(text: string, name: string): boolean {
  let groups: RegExpExecArray[] | undefined;
  return offsetsOf(name, text).some((at) => {
    const before = text.slice(text.lastIndexOf("\n", at) + 1, at);
    if (BEFORE_DECLARED.test(before)) return true;
    if (!BEFORE_GROUPED.test(before) || /[:.(]/.test(text.charAt(at + name.length))) return false;
    groups ??= [...text.matchAll(GROUPED_DECLARATIONS)];
    return groups.some(({ 0: group, index }) => index < at && at < index + group.length);
  });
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
    mayExport,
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

import { basename } from "node:path/posix";
import type { Semantics } from "../semantics.js";
import { hasSetting } from "./frameworks/lombok/config.js";
import { mayHaveFacade } from "./kotlin-files.js";
import { resolveModule } from "./packages.js";

const IMPORT = /^\s*import\s+(?:static\s+)?([\w.$]+)/gm;

/** What every class has, and what every file sees. */
export const OBJECT_METHOD = /^(equals|hashCode|toString|getClass|clone|finalize|notify|notifyAll|wait)$/;
const ENUM_METHOD = /^(name|ordinal|values|valueOf|compareTo|getDeclaringClass|describeConstable)$/;
const JAVA_LANG =
  /^(Object|Record|Enum|Math|System|Thread|Process|Module|Package|Void|Error|Throwable|Exception|Runtime\w*|Illegal\w+Exception)$/;
/** The prelude's `$Libraries` holds their classes. */
const DESCRIBED_LIBRARY = /^(com\.google\.common|org\.mockito|reactor\.core)\b/;

export const semantics: Semantics = {
  modules: {
    resolveModule,
    sharedModules: true,
    hasSetting,
    ambientModule: (specifier) => (DESCRIBED_LIBRARY.test(specifier) ? "$Libraries" : ""),
  },
  types: {
    prelude: "java/prelude.java",
    wrappers: { Optional: "optional" },
    distinctOverloads: true,
  },
  diagnostics: {
    isBuiltIn: (name) => OBJECT_METHOD.test(name) || JAVA_LANG.test(name),
    isEnumMethod: (name) => OBJECT_METHOD.test(name) || ENUM_METHOD.test(name),
  },
  textTests: {
    moduleWords: (path) => [basename(path, ".java")],
    scanImports: (text) => Array.from(text.matchAll(IMPORT), (match) => match[1] ?? ""),
    /** Only types stand at the top of a file. */
    mayExport(text, name) {
      if (!/^[\p{Lu}$_][\p{ID_Continue}$]*$/u.test(name)) return false;
      for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
        if (
          /\b(class|interface|enum|record|object)\s+$/.test(text.slice(Math.max(0, at - 20), at)) &&
          !/[\w$]/.test(text[at + name.length] ?? "")
        )
          return true;
      }
      return mayHaveFacade(text, name);
    },
  },
};

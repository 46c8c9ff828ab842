import { basename } from "node:path/posix";
import type { Semantics } from "../semantics.js";
import { hasSetting } from "./frameworks/lombok/config.js";
import { facadeTestOf } from "./kotlin-files.js";
import { resolveModule } from "./packages.js";

const IMPORT = /^\s*import\s+(?:static\s+)?([\w.$]+)/gm;
const DECLARED_TYPE = /\b(?:class|interface|enum|record|object)\s+(?=([\p{Lu}$_][\p{ID_Continue}$]*))/gu;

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
    exportTestOf(text) {
      const types = new Set(Array.from(text.matchAll(DECLARED_TYPE), ([, name]) => name));
      const mayBeFacade = facadeTestOf(text);
      return (name) => types.has(name) || mayBeFacade(name);
    },
  },
};

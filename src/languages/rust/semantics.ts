import type { Semantics } from "../semantics.js";
import { extensionFiles, extensionMethodFiles, externalExtensionFiles } from "./modules/declarers.js";
import { resolveModule, submodule } from "./modules/resolve.js";
import { mayExport, mayUse, moduleWords, scanImports } from "./modules/users.js";

const PRELUDE_NAME =
  /^(Option|Some|None|Result|Ok|Err|Box|Vec|String|ToString|ToOwned|Clone|Copy|Default|Drop|drop|(Try)?(From|Into)|As(Ref|Mut)|(Partial)?(Eq|Ord)|(Into|From|DoubleEnded|ExactSize)?Iterator|Extend|Fn(Mut|Once)?|Send|Sync|Sized|Unpin|(Into)?Future|(size|align)_of(_val)?|Debug|Hash|[iuf](8|16|32|64|128|size)|str|char|bool)$/;

export const semantics: Semantics = {
  modules: {
    resolveModule,
    submodule,
    ambientModule: (crate) => crate,
    extensionFiles,
    externalExtensionFiles,
    extensionMethodFiles,
  },
  types: {
    prelude: "rust/prelude.rs",
    wrappers: { Future: "promise", Option: "optional", Result: "result", Box: "pointer", Mapped: "carrier" },
    distinctOverloads: true,
  },
  diagnostics: {
    words: { null: "None", promise: "future" },
    isBuiltIn: (name) => PRELUDE_NAME.test(name),
  },
  textTests: {
    moduleWords,
    mayExport,
    mayUse,
    scanImports,
    scansStatements: true,
  },
};

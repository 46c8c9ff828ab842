import type { Language, Semantics } from "../language.js";

/** With no imports read, nothing can be proven: a use is only a name that matches. */
function byNameOnly(): Semantics {
  return {
    byNameOnly: true,
    distinctOverloads: true,
    wrappers: {},
    resolveModule: () => "foreign",
    moduleWords: () => [],
  };
}

const cFamily = byNameOnly();

/** The languages that get an outline from their queries alone. */
export const outlineLanguages: Language[] = [
  { name: "c", extensions: [".c"], semantics: cFamily },
  // The C++ grammar reads a C header too.
  { name: "cpp", extensions: [".cpp", ".cc", ".cxx", ".h", ".hpp", ".hh", ".hxx"], semantics: cFamily },
  { name: "csharp", extensions: [".cs"], grammar: "c-sharp", semantics: byNameOnly() },
  { name: "ruby", extensions: [".rb", ".rake"], semantics: byNameOnly() },
  { name: "php", extensions: [".php"], semantics: byNameOnly() },
  { name: "kotlin", extensions: [".kt", ".kts"], semantics: byNameOnly() },
  { name: "swift", extensions: [".swift"], semantics: byNameOnly() },
];

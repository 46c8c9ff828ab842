import { basename } from "node:path/posix";
import { isNotebook } from "../../../support/notebook/view.js";
import { possibleSubmodule, topName } from "./specifiers.js";
import { STANDARD_LIBRARY } from "./standard-library.js";

const IMPORT = /(?:^|[:;])[ \t]*(?:from\s+([\p{ID_Continue}.]+)\s+)?import\b[ \t]*(\([^()]*\)|(?:\\\r?\n|[^\n#;])*)/gmu;
const WILDCARD = /\bimport\s*\*|%run /;
/** The first name of the chain that a text ends in, and the quote before it where a test patches it by name. */
const CHAIN_END = /(?:(["'])|[^\p{ID_Continue}.]|^)(\p{ID_Continue}+)(?:\.\p{ID_Continue}+)*$/u;
const WORDS = /[\p{ID_Continue}.]+/gu;

export function scanImports(text: string): string[] {
  return [...text.matchAll(IMPORT)].flatMap(([, module, list = ""]) => {
    const names = list.match(WORDS) ?? [];
    return module ? [module, ...names.map((name) => possibleSubmodule(module, name))] : names;
  });
}

export function mayExport(text: string, name: string): boolean {
  const isMentioned = text.includes(name) && (!/^\w+$/.test(name) || new RegExp(`\\b${name}\\b`).test(text));
  return isMentioned || text.includes("__getattr__") || WILDCARD.test(text);
}

/** A member is used after a dot, or as a keyword, a key or a step of a lookup. Anything else is imported, or reached from an import. */
export function mayUse({ text }: { text: string }, symbol: { path: string; name: string; member: boolean }): boolean {
  const { path, name, member } = symbol;
  if (!/^\p{ID_Continue}+$/u.test(name)) return false;
  // No import reaches a notebook, so whatever runs one has to name its file.
  if (isNotebook(path) && !text.includes(basename(path, ".ipynb"))) return false;
  if (member)
    return new RegExp(
      `\\.\\s*${name}(?!\\w)|[(,]\\s*${name}\\s*=|["'][-^=@$]?${name}["']\\s*[\\]:),\\n]|\\b${name}__[a-z]|[a-z]__${name}(?![a-z])`,
    ).test(text);
  if (WILDCARD.test(text)) return true;
  // A comment inside a list of imports may hold parentheses.
  const specifiers = scanImports(text.replace(/#.*/g, "")).filter((specifier) => {
    const top = topName(specifier);
    return !STANDARD_LIBRARY.has(top) || path.split(/[/.]/).includes(top);
  });
  const imported = new Set(specifiers.flatMap((specifier) => specifier.split(/[. ]/)));
  if (imported.has(name)) return true;
  for (const { index } of text.matchAll(new RegExp(`\\.${name}(?!\\w)`, "g"))) {
    const [, quote, root = ""] = CHAIN_END.exec(text.slice(Math.max(0, index - 120), index)) ?? [];
    if (quote || imported.has(root)) return true;
  }
  return false;
}

import { hasSeveralWords } from "../../../support/names.js";

const HAS_MARKUP = /\.(vue|svelte|astro|html)$/;
const ANGULAR_MARKUP = /@(Component|Directive)\s*\(/;
const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\n]+)["'`]/g;
const IMPORT_CLAUSE = /\b(?:import|export)\b[^;'"()]{0,4000}?\bfrom\s*["']/g;
const LOADS_AT_RUN_TIME = /\b(?:require|import)\s*\(|\bnamespace\b/;
const MODULE_AS_TYPE = /\bimport\s+type\s+\*/;
const INDIRECT_EXPORT = /\bexport\s*(?:type\s*)?[*=]|\bexports\b/;
const EXPORT_LIST = /\bexport\s*(?:type\s*|const\s*)?[{[]|\bexport\s+(?:const|let|var)\s[^=;]*=[^\n;({[]*,/;
const EXPORTED_DECLARATION = /\bexport\s[\p{ID_Continue}\s$*]{1,200}/gu;

export function scanImports(text: string): string[] {
  return Array.from(text.matchAll(SPECIFIER), (match) => match[1] ?? "");
}

export function mayExport(text: string, name: string): boolean {
  if (INDIRECT_EXPORT.test(text)) return true;
  if (!text.includes(name)) return false;
  return EXPORT_LIST.test(text) || (text.match(EXPORTED_DECLARATION) ?? []).some((head) => head.includes(name));
}

/** A member is used after a dot or in a pattern, and anything else by way of an import. Markup needs neither. */
export function mayUse(
  user: { path: string; text: string },
  { name, member }: { name: string; member: boolean },
): boolean {
  return HAS_MARKUP.test(user.path) || mayUseInCode(user.text, name, member) || hasAngularMarkup(user.text);
}

function mayUseInCode(text: string, name: string, member: boolean): boolean {
  const word = `${name.replace(/[^\p{ID_Continue}]/gu, "\\$&")}(?![\\w$])`;
  // A pattern that starts with the name lets the engine skip most of the text.
  if (member) return new RegExp(`${word}(?:(?<=[."'/]${word})|(?<=[{,]\\s*${word})\\s*[,}:=])`).test(text);
  if (LOADS_AT_RUN_TIME.test(text)) return true;
  const imported = new Set((text.match(IMPORT_CLAUSE) ?? []).join(" ").match(/[\p{ID_Continue}$]+/gu));
  if (imported.has(name)) return true;
  if (MODULE_AS_TYPE.test(text) && mayUseInCode(text, name, true)) return true;
  if (mayUseUnimported(text, name, word)) return true;
  const qualified = new RegExp(`\\.${word}|${word}(?=[^{}]{0,400}}\\s*=\\s*([\\w$]+))`, "g");
  for (const { index, 1: destructured } of text.matchAll(qualified)) {
    const root =
      destructured ??
      /([\w$]+)[\w$.?\s]*$/.exec(text.slice(Math.max(0, index - 120), index).replace(/.*[\w$]\s+(?=[\w$])/s, ""))?.[1];
    if (imported.has(root ?? "")) return true;
  }
  return false;
}

function hasAngularMarkup(text: string): boolean {
  return (text.includes("@Component") || text.includes("@Directive")) && ANGULAR_MARKUP.test(text);
}

/** As a name that a tool imports for the file, or one that comes out of a value. */
function mayUseUnimported(text: string, name: string, word: string): boolean {
  if (new RegExp(`\\b(function\\*?|class|const|let|var|type|interface|enum)\\s+${word}`).test(text)) return false;
  const use = hasSeveralWords(name) ? `(?<![\\w$.])${word}|\\.${word}\\(` : `(?<![\\w$.])${word}\\((?!.*\\{$)`;
  return new RegExp(`${use}|${inStoreOrClient(word)}`, "m").test(text);
}

/** As a tRPC client and a Vuex store spell it. */
function inStoreOrClient(word: string): string {
  return `\\.${word}\\.(?:use[A-Z]|query|mutat|invalidate|(?:pre|re)?fetch|[gs]etData)|(?:dispatch|commit)\\(["'][\\w/]*${word}`;
}

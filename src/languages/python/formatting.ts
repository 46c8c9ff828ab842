import { canonicalForm, type FormattingRules, isTrailingComma } from "../../syntax/formatting.js";
import type { SyntaxNode } from "../../syntax/node.js";

const BARE_LISTS = new Set(["import_from_statement", "future_import_statement", "with_clause"]);
const TUPLES = new Set(["tuple", "tuple_pattern", "expression_list", "pattern_list"]);

/** Indentation needs no rule: where it has a meaning, it changes the shape of the tree. */
export const formatting: FormattingRules = {
  isOptional(token) {
    const { type, parent } = token;
    if (type === ";" || type === "line_continuation") return true;
    if (!parent) return false;
    if (type === "(" || type === ")") return BARE_LISTS.has(parent.type);
    // The comma after a lone index makes it a tuple.
    return isTrailingComma(token) && !(parent.type === "subscript" && parent.find(",") === token);
  },

  isGrouping: (node) => node.type === "parenthesized_expression",

  canonical(node) {
    if (node.type === "string") return stringForm(node);
    return TUPLES.has(node.type) ? tupleForm(node) : undefined;
  },
};

/** A tuple is made by its commas, with or without parentheses. */
function tupleForm(node: SyntaxNode): string {
  const items = node.children
    .filter(({ named, type }) => named && type !== "line_continuation")
    .map((item) => (item.children.length > 0 ? canonicalForm(item, formatting) : item.text));
  return (node.has(",") || node.parts.length === 0 ? ["(tuple", ...items, ")"] : items).join("\0");
}

function stringForm(node: SyntaxNode): string | undefined {
  const [opening, closing] = [node.find("string_start"), node.find("string_end")];
  if (!opening || !closing) return undefined;
  const prefix = opening.text.replace(/["']/g, "").toLowerCase();
  const quotes = opening.text.length - prefix.length;
  const content = node.text.slice(opening.text.length, -quotes);
  if (node.parent?.type === "expression_statement" && node.parent.children.length === 1) {
    return `${prefix}"${dedent(content)}`;
  }
  // A backslash in a raw string is a character, and a quote in an f-string may be code.
  return `${prefix}"${/[rft]/.test(prefix) ? content : content.replace(/\\(["'])|(\\.)/gs, "$1$2")}`;
}

/** A docstring means the same at any indentation, as long as its lines move together. */
function dedent(docstring: string): string {
  const [first = "", ...rest] = docstring.split("\n").map((line) => line.trimEnd());
  const margin = rest.reduce((least, line) => (line ? Math.min(least, line.search(/\S/)) : least), docstring.length);
  return [first, ...rest.map((line) => line.slice(margin))].join("\n").trim();
}

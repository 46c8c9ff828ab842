import { type FormattingRules, isTrailingComma } from "../../syntax/formatting.js";
import type { SyntaxNode } from "../../syntax/node.js";

const MEMBER_LISTS = new Set(["object_type", "interface_body", "class_body"]);

export const formatting: FormattingRules = {
  isOptional(token) {
    if (token.type === ";") return token.parent?.type !== "for_statement";
    if (token.type === ",") return isTrailingComma(token) || MEMBER_LISTS.has(token.parent?.type ?? "");
    return token.type === "|" && token.parent?.type === "union_type";
  },

  isGrouping(node) {
    // Parentheses end an optional chain.
    if (node.type === "parenthesized_expression") return !(node.field === "object" && node.text.includes("?."));
    return node.type === "parenthesized_type" || (node.type === "union_type" && node.parts.length === 1);
  },

  canonical(node) {
    if (node.type === "string") return `"${node.text.slice(1, -1).replace(/\\(["'])|(\\.)/gs, "$1$2")}`;
    if (node.type === "jsx_text") return jsxText(node);
    return loneParameter(node);
  },
};

/** JSX drops the space around a line break, and keeps any other. */
function jsxText(node: SyntaxNode): string {
  return node.text.replace(/^\s*\n\s*|\s*\n\s*$/g, "").replace(/\s*\n\s*/g, " ");
}

/** `x => …` and `(x) => …`. */
function loneParameter(node: SyntaxNode): string | undefined {
  if (node.parent?.type !== "arrow_function" || !node.field?.startsWith("parameter")) return undefined;
  return /^\(?\s*([\w$]+)\s*,?\s*\)?$/.exec(node.text)?.[1];
}

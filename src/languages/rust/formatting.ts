import { type FormattingRules, isTrailingComma } from "../../syntax/formatting.js";
import type { SyntaxNode } from "../../syntax/node.js";

const JUMPS = new Set(["return_expression", "break_expression", "continue_expression"]);

export const formatting: FormattingRules = {
  isOptional(token) {
    const { parent } = token;
    if (token.type === ";") return isFinalJump(parent);
    if (token.type !== "," || !parent) return false;
    if (parent.type === "match_arm") return true;
    if (parent.type === "where_clause") return !token.next;
    return isTrailingComma(token) && !makesTuple(parent);
  },

  isGrouping(node) {
    if (node.type === "parenthesized_expression") return true;
    if (node.type === "expression_statement") return !node.has(";") || isFinalJump(node);
    // rustfmt adds and removes the braces of a closure or a match arm as the line grows and shrinks.
    const isBody = node.parent?.type === "closure_expression" || node.parent?.type === "match_arm";
    if (node.type !== "block" || !isBody || node.parts.length !== 1) return false;
    return !node.firstPart?.text.endsWith(";") || isFinalJump(node.firstPart);
  },
};

/** Any other semicolon decides the value of its block. */
function isFinalJump(statement: SyntaxNode | undefined): boolean {
  return statement?.type === "expression_statement" && JUMPS.has(statement.firstPart?.type ?? "");
}

/** `(x,)` is a tuple and `(x)` is not. */
function makesTuple(list: SyntaxNode): boolean {
  if (!list.text.startsWith("(") || list.children.filter(({ type }) => type === ",").length > 1) return false;
  if (list.type !== "token_tree") return /^tuple_(expression|type|pattern)$/.test(list.type);
  return list.previous?.type !== "!" && list.previous?.type !== "identifier";
}

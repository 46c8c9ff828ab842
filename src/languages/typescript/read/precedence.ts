import type { SyntaxNode } from "../../../syntax/node.js";

const LINKS = new Set(["call_expression", "member_expression", "subscript_expression", "non_null_expression"]);
const OPERATORS = new Set(["await_expression", "unary_expression", "binary_expression"]);

/**
 * The grammar reads `await f<T>(x).y` as `(await f)<T>(x).y`, and `a && b!.c` as `(a && b)!.c`. Given the last link of
 * such a chain, this lifts the operator above it and returns the operator. Any other node is returned as it is.
 */
export function withOperatorLifted(last: SyntaxNode): SyntaxNode {
  const { parent, field } = last;
  if (!LINKS.has(last.type) || !parent || field === "object" || field === "function") return last;
  let first = last;
  for (let next = first.children[0]; next && LINKS.has(next.type); next = next.children[0]) first = next;
  const operator = first.children[0];
  const operand = operator && OPERATORS.has(operator.type) ? operator.lastPart : undefined;
  if (!operator || !operand) return last;

  parent.children[last.index] = operator;
  operator.children[operand.index] = last;
  first.children[0] = operand;
  for (let link = first; link !== parent; link = link.parent ?? parent) Object.assign(link, { start: operand.start });
  Object.assign(last, { parent: operator, field: operand.field });
  Object.assign(operand, { parent: first, field: operator.field });
  return Object.assign(operator, { parent, field, end: last.end });
}

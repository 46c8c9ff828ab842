import { BUILTIN, type ExprId, NULL, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readAssignment, readAugmentedAssignment, readWalrus } from "./assignments.js";
import { readAttribute, readCall, readSubscript } from "./chains.js";
import { readComprehension, readDictionary, readSequence } from "./collections.js";
import { readLambda } from "./functions.js";
import { readArithmetic, readBoolean, readComparison, readNot, readTernary } from "./operators.js";
import { partsOf, type Reader, stringValue } from "./reader.js";
import { readStatement } from "./statements.js";

const MAX_LITERAL_LENGTH = 40;

/** `expected` is the type that the context asks for; it types lambdas and the keys of dictionaries. */
export function readExpression(reader: Reader, node: SyntaxNode | undefined, expected?: ExprId): ExprId {
  if (!node) return UNKNOWN;
  const { facts } = reader;
  switch (node.type) {
    case "identifier":
      return facts.name(node, "value", "any");
    case "none":
      return NULL;
    case "string":
    case "concatenated_string":
      readInterpolations(reader, node);
      return literalOf(reader, node);
    case "integer":
    case "true":
    case "false":
      return literalOf(reader, node);
    case "float":
      return BUILTIN;
    case "attribute":
      return readAttribute(reader, node);
    case "subscript":
      return readSubscript(reader, node);
    case "call":
      return readCall(reader, node);
    case "await":
      return facts.awaited(readExpression(reader, node.lastPart));
    case "parenthesized_expression":
    case "type":
      return readExpression(reader, partsOf(node)[0], expected);
    case "list_splat":
    case "dictionary_splat": {
      const value = readExpression(reader, node.lastPart);
      // The grammar can take the star in `[*a.b()]` to be on `a` alone.
      return node.field ? value : facts.add(["element", facts.use(value, "dereferenced")]);
    }
    case "not_operator":
      return readNot(reader, node);
    case "boolean_operator":
      return readBoolean(reader, node, expected);
    case "comparison_operator":
      return readComparison(reader, node);
    case "binary_operator":
    case "unary_operator":
      return readArithmetic(reader, node);
    case "conditional_expression":
      return readTernary(reader, node, expected);
    case "assignment":
      return readAssignment(reader, node);
    case "augmented_assignment":
      return readAugmentedAssignment(reader, node);
    case "named_expression":
      return readWalrus(reader, node);
    case "lambda":
      return readLambda(reader, node, expected);
    case "list":
    case "set":
    case "tuple":
    case "expression_list":
      return readSequence(reader, node, expected);
    case "dictionary":
      return readDictionary(reader, node, expected);
    case "list_comprehension":
    case "set_comprehension":
    case "dictionary_comprehension":
    case "generator_expression":
      return readComprehension(reader, node);
    case "yield":
      return readYield(reader, node);
    default:
      return readUnknown(reader, node);
  }
}

/** Only a literal that can select an overload is worth keeping. */
function literalOf({ facts }: Reader, node: SyntaxNode): ExprId {
  const isArgument = node.parent?.type === "argument_list" || node.parent?.type === "keyword_argument";
  if (!isArgument || node.end - node.start > MAX_LITERAL_LENGTH) return BUILTIN;
  const text = node.type.endsWith("string") ? stringValue(node) : node.text;
  return text === undefined ? BUILTIN : facts.add(["literal", text]);
}

function readInterpolations(reader: Reader, node: SyntaxNode): void {
  for (const child of node.children) {
    if (child.field === "expression") reader.facts.use(readExpression(reader, child), "operand");
    else if (child.type !== "string_content") readInterpolations(reader, child);
  }
}

function readYield(reader: Reader, node: SyntaxNode): ExprId {
  const { facts, frame } = reader;
  const value = readExpression(reader, partsOf(node)[0]);
  const delegates = node.has("from");
  facts.use(value, "returned");
  frame.yields.push(delegates ? facts.add(["element", value]) : value);
  return UNKNOWN;
}

/** Syntax with no rule of its own, and what the grammar could not read, can still hold names. */
function readUnknown(reader: Reader, node: SyntaxNode): ExprId {
  for (const part of node.parts) {
    if (/(statement|definition|block)$/.test(part.type)) readStatement(reader, part);
    else readExpression(reader, part);
  }
  return UNKNOWN;
}

import { BUILTIN, type ExprId, NULL, UNKNOWN } from "../../../syntax/expr.js";
import { isType } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readExpression } from "./expressions.js";
import { parseQuotedType } from "./quoted-types.js";
import { partsOf, type Reader, stringValue } from "./reader.js";

/** They say something about a declaration, and leave its type as it is. */
const QUALIFIERS = new Set(["ClassVar", "Final", "InitVar", "Mapped", "NotRequired", "ReadOnly", "Required"]);
const PRIMITIVES = new Set(["bool", "bytes", "float", "int", "str"]);

/** A value of the type that an annotation names. */
export function readType(reader: Reader, node: SyntaxNode | undefined): ExprId {
  if (!node) return UNKNOWN;
  const { facts } = reader;
  switch (node.type) {
    case "type":
    case "parenthesized_expression":
      return readType(reader, partsOf(node)[0]);
    case "none":
      return NULL;
    case "string":
      return readType(reader, unquoted(reader, node));
    case "union_type":
    case "binary_operator":
      return facts.table.union(partsOf(node).map((part) => readType(reader, part)));
    case "identifier":
    case "attribute":
      return readNamedType(reader, node);
    case "generic_type":
    case "subscript":
      return readGenericType(reader, node);
    case "call":
      readExpression(reader, node);
      return UNKNOWN;
    default:
      for (const part of partsOf(node)) readType(reader, part);
      return UNKNOWN;
  }
}

/** An annotation without its wrapper and its quotes. */
export function unquoted(reader: Reader, annotation: SyntaxNode | undefined): SyntaxNode | undefined {
  const node = annotation?.type === "type" ? annotation.firstPart : annotation;
  const content = node?.type === "string" ? node.find("string_content") : undefined;
  return node?.type === "string" ? content && parseQuotedType(content, reader.facts.lines.text) : node;
}

/** `Name[A, B]` taken apart; the grammar has one shape for it in annotations and another in code. */
export function genericParts(node: SyntaxNode | undefined): { head?: SyntaxNode; args: SyntaxNode[] } {
  if (node?.type !== "generic_type" && node?.type !== "subscript") return { head: node, args: [] };
  const [head, ...rest] = partsOf(node);
  const args = node.type === "subscript" ? rest : partsOf(rest[0]);
  return { head, args: args.map((each) => (each.type === "type" && each.firstPart) || each) };
}

/** The class itself that a dotted name means. */
export function readTypeName(reader: Reader, node: SyntaxNode | undefined): ExprId {
  const { facts } = reader;
  if (node?.type === "identifier") return facts.name(node, "type", "any");
  const name = node?.type === "attribute" ? node.get("attribute") : undefined;
  if (!name) return readExpression(reader, node);
  return facts.member(readTypeName(reader, node?.get("object")), name, "type");
}

function readNamedType(reader: Reader, node: SyntaxNode): ExprId {
  const { facts, frame } = reader;
  if (PRIMITIVES.has(node.text)) return BUILTIN;
  const name = readTypeName(reader, node);
  const variable = frame.typeVariables.get(node.text);
  if (variable !== undefined) return variable;
  const form = reader.formOf(node);
  const owner = form === "Self" ? facts.enclosing(isType) : undefined;
  if (owner !== undefined) return facts.add(["this", owner]);
  // A value of these may be anything, the repository's own types included.
  if (
    /^(typing(_extensions)?\.(Any|Callable|Type)|collections\.abc\.Callable|object|type)$/.test(reader.qualified(node))
  )
    return UNKNOWN;
  return facts.add(["instance", name, []]);
}

function readGenericType(reader: Reader, node: SyntaxNode): ExprId {
  const { facts } = reader;
  const { head, args } = genericParts(node);
  const name = readTypeName(reader, head);
  const form = reader.formOf(head);
  const readAll = () => args.map((each) => readType(reader, each));
  switch (form) {
    case "Optional":
      return facts.table.union([...readAll(), NULL]);
    case "Union":
      return facts.table.union(readAll());
    case "Literal":
      return facts.table.union(args.map((each) => readLiteral(reader, each)));
    case "Annotated":
      for (const note of args.slice(1)) readExpression(reader, note);
      return readType(reader, args[0]);
    case "Type":
    case "type":
      return readClassType(reader, args[0]);
    case "Callable":
      return callableType(reader, node, readType(reader, args[1]), args[0]);
    case "Coroutine":
      return facts.table.builtin("Awaitable", readAll()[2] ?? UNKNOWN);
    case "Tuple":
    case "tuple": {
      const items = readAll();
      return args[1]?.type === "ellipsis"
        ? facts.table.builtin("list", items[0] ?? UNKNOWN)
        : facts.add(["tuple", items]);
    }
    default:
      return QUALIFIERS.has(form) ? (readAll()[0] ?? UNKNOWN) : facts.add(["instance", name, readAll()]);
  }
}

function readLiteral(reader: Reader, node: SyntaxNode): ExprId {
  if (node.type === "attribute" || node.type === "none") return readExpression(reader, node);
  return reader.facts.add(["literal", stringValue(node) ?? node.text]);
}

/** What `type[X]` holds: the class X itself. */
function readClassType(reader: Reader, argument: SyntaxNode | undefined): ExprId {
  const { facts } = reader;
  const node = unquoted(reader, argument);
  if (!node) return UNKNOWN;
  if (node.type === "union_type" || node.type === "binary_operator") {
    return facts.table.union(partsOf(node).map((part) => readClassType(reader, part)));
  }
  const { head, args } = genericParts(node);
  for (const each of args) readType(reader, each);
  const name = readTypeName(reader, head);
  const variable = reader.frame.typeVariables.get(node.text);
  // As something that makes a T, it lets a call work out T from the class that is passed.
  if (variable !== undefined) return facts.add(["intersection", [callableType(reader, node, variable), variable]]);
  const form = reader.formOf(head);
  const owner = form === "Self" ? facts.enclosing(isType) : undefined;
  if (form === "Any") return UNKNOWN;
  // It may be a subclass, with a constructor of its own.
  return facts.table.union([owner === undefined ? name : facts.add(["definition", owner]), UNKNOWN]);
}

function callableType(reader: Reader, node: SyntaxNode, returns: ExprId, list?: SyntaxNode): ExprId {
  const { facts } = reader;
  const id = facts.declare(node, { kind: "callback", returns, bodiless: true });
  const isListed = list?.type === "list";
  if (!isListed) readType(reader, list);
  if (!isListed || /\*|\bUnpack\b/.test(list.text)) facts.definition(id).wrapped = true;
  facts.definition(id).parameters = partsOf(isListed ? list : undefined).map((each) => {
    return facts.declare(each, { kind: "parameter", parent: id, type: readType(reader, each) });
  });
  return facts.add(["definition", id]);
}

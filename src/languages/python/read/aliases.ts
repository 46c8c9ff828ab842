import { type DefinitionId, type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { Scope } from "../../../syntax/scope.js";
import { docAround } from "./docs.js";
import { readExpression } from "./expressions.js";
import { bindTypeVariables, readTypeParameters } from "./generics.js";
import { argumentsOf, keywordIn, partsOf, type Reader } from "./reader.js";
import { genericParts, readType, readTypeName } from "./types.js";

const TYPE_MAKERS = new Set(["NewType", "ParamSpec", "TypeAliasType", "TypeVar", "TypeVarTuple"]);
const TYPE_NAME = /^_*[A-Z]\w*[a-z]|^(bool|bytes|dict|float|frozenset|int|list|set|str|tuple|type)$/;

/** Whether `name = value` at the top of a file names a type rather than a value. */
export function isAlias(reader: Reader, assignment: SyntaxNode): boolean {
  const [name, annotation, value] = [assignment.get("left"), assignment.get("type"), assignment.get("right")];
  if (name?.type !== "identifier" || !value) return false;
  if (annotation) return /\bTypeAlias\b/.test(annotation.text);
  if (value.type === "call") return TYPE_MAKERS.has(reader.formOf(value.get("function")));
  if (!reader.isAtTopLevel || value.type === "identifier" || value.type === "attribute") return false;
  const isTypingForm = /^(typing|collections\.abc)/.test(reader.qualified(genericParts(value).head));
  return (isTypingForm || /^_*[A-Z]\w*[a-z]/.test(name.text)) && value.type !== "none" && looksLikeType(reader, value);
}

function looksLikeType(reader: Reader, node: SyntaxNode): boolean {
  const isUnion = node.type === "binary_operator" && node.has("|");
  if (isUnion || node.type === "parenthesized_expression")
    return partsOf(node).every((part) => looksLikeType(reader, part));
  return node.type === "none" || TYPE_NAME.test(reader.formOf(genericParts(node).head));
}

/** An assignment that `isAlias`, or a `type` statement. */
export function readAlias(reader: Reader, node: SyntaxNode): void {
  const { facts } = reader;
  const left = node.get("left");
  const target = left?.type === "type" ? left.firstPart : left;
  const nameNode = genericParts(target).head;
  const value = node.get("right");
  // The grammar takes `type(x).field = value` for an alias.
  if (nameNode?.type !== "identifier" || !value) {
    for (const part of [target, value?.firstPart]) readExpression(reader, part);
    return;
  }
  const id = facts.declare(node, {
    kind: "type",
    nameNode,
    signature: [node.start, (target ?? nameNode).end],
    doc: docAround(reader, node),
    member: reader.isInClassBody || undefined,
  });
  const scope = new Scope(facts.scope, id);
  reader.withFrame({ scope, closure: scope }, () => {
    readTypeParameters(reader, target?.find("type_parameter"));
    if (value.type !== "call") bindTypeVariables(reader, [value]);
    facts.definition(id).type = value.type === "call" ? readMadeType(reader, value, id) : readType(reader, value);
  });
}

/** A type variable stands for its bound or its constraints, and a `NewType` for its base. */
function readMadeType(reader: Reader, call: SyntaxNode, id: DefinitionId): ExprId {
  const maker = call.get("function");
  readTypeName(reader, maker);
  if (!/^(NewType|TypeAliasType)$/.test(reader.formOf(maker)))
    reader.typeVariableNames.add(reader.facts.definition(id).name);
  const args = argumentsOf(call).slice(1);
  const bound = keywordIn(args, "bound");
  const types = bound ? [bound] : args.filter(({ type }) => type !== "keyword_argument");
  return types.length > 0 ? reader.facts.table.union(types.map((each) => readType(reader, each))) : UNKNOWN;
}

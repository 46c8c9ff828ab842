import { getOrCreate } from "../../../support/collections.js";
import { type DefinitionId, type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { isAlias, readAlias } from "./aliases.js";
import { readExpression } from "./expressions.js";
import { readPublicNames } from "./imports.js";
import { partsOf, type Reader } from "./reader.js";
import { readType, unquoted } from "./types.js";
import { type Binding, bindName } from "./variables.js";

const UNPACKING = /^(pattern_list|tuple_pattern|list_pattern|tuple|list|expression_list)$/;

export function readAssignment(reader: Reader, node: SyntaxNode): ExprId {
  const { facts } = reader;
  const [left, annotation, right] = [node.get("left"), node.get("type"), node.get("right")];
  if (isAlias(reader, node)) {
    readAlias(reader, node);
    return UNKNOWN;
  }
  if (left?.text === "__all__" && reader.isAtTopLevel && right) readPublicNames(reader, right);
  const firstReference = facts.facts.references.length;
  // A bare `Final` leaves the type to the value.
  const isTyped = annotation && !/(^|\.)(Final|ClassVar)$/.test(unquoted(reader, annotation)?.text ?? "");
  const type = isTyped ? readType(reader, annotation) : undefined;
  const value = right && readExpression(reader, right, type);
  const id = bindTarget(reader, left, { value, type, statement: node });
  // The names in a declaration's initialiser are used by that declaration.
  if (id !== undefined && !facts.definition(id).local) {
    for (const reference of facts.facts.references.slice(firstReference)) {
      if (reference.within === facts.current) reference.within = id;
    }
  }
  return value ?? UNKNOWN;
}

export function readAugmentedAssignment(reader: Reader, node: SyntaxNode): ExprId {
  const { facts } = reader;
  if (node.get("left")?.text === "__all__") readPublicNames(reader, node.get("right"));
  facts.use(readExpression(reader, node.get("left")), "operand");
  facts.use(readExpression(reader, node.get("right")), "operand");
  return UNKNOWN;
}

/** `(name := value)`. Testing it tests the variable. */
export function readWalrus(reader: Reader, node: SyntaxNode): ExprId {
  const { facts } = reader;
  const name = node.get("name");
  const value = readExpression(reader, node.get("value"));
  if (!name) return value;
  bindTarget(reader, name, { value });
  const target = facts.lookup(name.text, node.end, "any");
  return facts.refer(name.text, node.end - 1, "value", target, facts.flow.read(target, name.text));
}

/** Assigns to a name, an attribute, an item or a pattern of them. Gives the definition that a lone name gets. */
export function bindTarget(reader: Reader, target: SyntaxNode | undefined, binding: Binding): DefinitionId | undefined {
  if (!target) return undefined;
  if (target.type === "identifier") return bindName(reader, target, binding);
  const { value = UNKNOWN } = binding;
  const isGrouping = target.type === "tuple_pattern" && !target.has(",");
  if (isGrouping || target.type === "parenthesized_expression" || target.type === "as_pattern_target") {
    return bindTarget(reader, partsOf(target)[0], binding);
  }
  if (UNPACKING.test(target.type)) unpack(reader, target, value);
  else writeMember(reader, target, binding);
  return undefined;
}

function unpack(reader: Reader, pattern: SyntaxNode, whole: ExprId): void {
  const { facts } = reader;
  facts.use(whole, "dereferenced");
  let isPastStar = false;
  for (const [position, part] of partsOf(pattern).entries()) {
    const isStar = part.type.startsWith("list_splat");
    isPastStar ||= isStar;
    const item = isPastStar
      ? facts.add(["element", whole])
      : facts.add(["index", whole, facts.add(["literal", String(position)])]);
    // The items of one result are often absent together, so that a test of one guards the others.
    const value = facts.add(["nonNull", isStar ? facts.table.builtin("list", item) : item]);
    bindTarget(reader, isStar ? part.firstPart : part, { value });
  }
}

function writeMember(reader: Reader, node: SyntaxNode, binding: Binding): void {
  const { facts } = reader;
  const target = readExpression(reader, node);
  const reference = facts.referenceOf(target);
  if (reference?.role === "value") reference.role = "write";
  if (binding.value !== undefined) {
    facts.store(binding.value, target);
    facts.flow.assign(target, binding.value);
  }
  declareInstanceField(reader, node, binding);
}

/** `self.name = value` gives the class a field. */
function declareInstanceField(reader: Reader, node: SyntaxNode, { value, type, statement }: Binding): void {
  const { facts, frame } = reader;
  const { receiver } = frame;
  const nameNode = node.get("attribute");
  if (!nameNode || !receiver || node.get("object")?.text !== receiver.name) return;
  const id = facts.declare(statement ?? node, {
    kind: "field",
    nameNode,
    scope: null,
    parent: receiver.type,
    member: true,
    implicit: true,
    type,
    value,
  });
  const source = value === undefined ? undefined : facts.referenceOf(value);
  const parameter =
    source && source.target === value && statement?.get("right")?.type === "identifier"
      ? frame.scope.own(source.name)
      : undefined;
  const isParameter = parameter !== undefined && facts.definition(parameter).kind === "parameter";
  getOrCreate(reader.instanceFields, receiver.type, () => []).push({
    id,
    parameterType: isParameter ? facts.definition(parameter).type : undefined,
  });
}

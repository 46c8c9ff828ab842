import { getOrCreate } from "../../../support/collections.js";
import { type DefinitionId, type ExprId, NULL, UNKNOWN } from "../../../syntax/expr.js";
import { type DefinitionKind, FILE_DEFINITION } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { isAlias, readAlias } from "./aliases.js";
import { docAround } from "./docs.js";
import { readExpression } from "./expressions.js";
import { notePresumed } from "./fixtures.js";
import { readPublicNames } from "./imports.js";
import { partsOf, type Reader } from "./reader.js";
import { readType, unquoted } from "./types.js";

const UNPACKING = /^(pattern_list|tuple_pattern|list_pattern|tuple|list|expression_list)$/;

/** What an assignment gives its target. A bare annotation has no value. */
interface Binding {
  value?: ExprId;
  type?: ExprId;
  /** The assignment statement, where the target is the whole of its left side. */
  statement?: SyntaxNode;
}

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

function bindName(reader: Reader, nameNode: SyntaxNode, binding: Binding): DefinitionId | undefined {
  const { facts, frame } = reader;
  const { value, type } = binding;
  const name = nameNode.text;
  const scope = frame.borrowed.get(name) ?? frame.scope;
  const first = scope.own(name);
  const earlier = first === undefined ? undefined : facts.definition(first);
  const isLocal = scope !== frame.scope || (scope !== facts.fileScope && !reader.isInClassBody);
  // A fallback for an import, as in `except ImportError: yaml = None`, does not hide what is imported.
  const isDeclaration = scope === frame.scope && (!earlier || (!isLocal && earlier.kind !== "import"));
  const id = isDeclaration ? declareVariable(reader, nameNode, binding, isLocal) : undefined;
  const target = id === undefined ? facts.lookup(name, nameNode.start, "any") : facts.add(["definition", first ?? id]);
  if (id === undefined) facts.refer(name, nameNode.start, "write", target);
  if (earlier && type !== undefined && isLocal) earlier.type ??= type;
  if (value === undefined) {
    facts.flow.declare(name);
    return id;
  }
  notePresumed(reader, nameNode);
  if (name === "_") facts.use(value, "discarded");
  facts.store(value, reader.isInClassBody ? UNKNOWN : target);

  const variable = first ?? id;
  if (variable === undefined) reader.deferred.push(() => noteValue(reader, scope.own(name), value));
  else noteValue(reader, variable, value);
  const isTyped = variable !== undefined && facts.definition(variable).type !== undefined;
  if (earlier?.kind === "import" && !isLocal) return id;
  // None is a placeholder: a loop or a closure may have replaced it by the time it is read.
  if (isTyped && (isLocal || earlier)) facts.flow.assign(facts.flow.read(facts.add(["unknown"]), name), value);
  else if (value === NULL || variable === undefined || !(isLocal || earlier) || reader.isInClassBody)
    facts.flow.declare(name, value);
  else facts.flow.rebind(name, value);
  return id;
}

function noteValue({ facts, assigned }: Reader, id: DefinitionId | undefined, value: ExprId): void {
  if (id === undefined) return;
  const { kind, type } = facts.definition(id);
  const isVariable = kind === "variable" || kind === "constant" || kind === "field";
  if (isVariable && type === undefined) getOrCreate(assigned, id, () => []).push(value);
}

function declareVariable(
  reader: Reader,
  nameNode: SyntaxNode,
  { value, type, statement }: Binding,
  isLocal: boolean,
): DefinitionId {
  const { facts, frame, isInClassBody } = reader;
  const { scope } = frame;
  if (isLocal)
    return facts.declare(statement ?? nameNode, { kind: "variable", nameNode, scope, type, value, local: true });
  const kind = kindOf(reader, nameNode.text, statement);
  return facts.declare(statement ?? nameNode, {
    kind,
    nameNode,
    scope,
    ...(kind !== "variant" && { type, value }),
    ...(statement && { signature: [nameNode.end, statement.end], doc: docAround(reader, statement) }),
    ...(isInClassBody && {
      member: true,
      visibleFrom: statement && !statement.get("right") ? Number.POSITIVE_INFINITY : (statement ?? nameNode).end,
    }),
  });
}

function kindOf({ owner, isInClassBody }: Reader, name: string, statement: SyntaxNode | undefined): DefinitionKind {
  const initial = statement?.get("right");
  if (isInClassBody) return owner.kind === "enum" && initial && name[0] !== "_" ? "variant" : "field";
  const isAnotherName = initial?.type === "identifier" || initial?.type === "attribute";
  return isAnotherName || name === name.toUpperCase() ? "constant" : "variable";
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

/** `global` and `nonlocal`. */
export function readBorrowedNames(reader: Reader, node: SyntaxNode): void {
  const { facts, frame } = reader;
  for (const { text: name } of partsOf(node)) {
    let scope = node.type === "global_statement" ? facts.fileScope : frame.scope.parent;
    while (scope?.parent && scope.owner !== FILE_DEFINITION && scope.own(name) === undefined) scope = scope.parent;
    if (scope && scope !== frame.scope) frame.borrowed.set(name, scope);
  }
}

import type { Declaration } from "../../../syntax/builder.js";
import { BUILTIN, type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import { FILE_DEFINITION } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readExportAssignment } from "./commonjs.js";
import { readExpression } from "./expressions.js";
import { readDocType } from "./jsdoc.js";
import { bindPattern, readTarget } from "./patterns.js";
import { isFunctionValue, type Reader } from "./reader.js";
import { declareValue } from "./variables.js";

export function readAssignment(reader: Reader, node: SyntaxNode): ExprId {
  const { facts } = reader;
  const [left, right] = [node.get("left"), node.get("right")];
  if (!left || !right) return UNKNOWN;
  if (node.has("using")) {
    return facts.add(["definition", declareValue(reader, node, { kind: "constant", nameNode: left }, right)]);
  }
  if (left.type.endsWith("_pattern")) {
    const value = facts.use(readExpression(reader, right), "dereferenced");
    bindPattern(reader, left, value);
    return value;
  }
  const defined = readExportAssignment(reader, node, left, right) ?? readAttachedMember(reader, node, left, right);
  if (defined !== undefined) return defined;

  const target = readTarget(reader, left);
  const value = readExpression(reader, right, facts.referenceOf(target)?.target ?? target);
  facts.store(value, target);
  facts.flow.assign(target, value);
  if (left.get("object")?.type === "this") {
    if (reader.isJavaScript) declareImplicitField(reader, node, left, value);
    else inferFieldType(reader, left, value);
  }
  // `while ((match = next()))` tests the variable.
  return facts.flow.alias(facts.add(["union", [value]]), target);
}

export function readCompoundAssignment(reader: Reader, node: SyntaxNode): ExprId {
  const { facts } = reader;
  const target = readExpression(reader, node.get("left"));
  const operator = node.get("operator")?.type;
  const value = readExpression(reader, node.get("right"), target);
  if (operator !== "??=" && operator !== "||=") {
    if (operator !== "&&=") facts.use(value, "operand");
    return BUILTIN;
  }
  facts.store(value, facts.use(target, "defaulted"));
  facts.flow.assign(target, value);
  return facts.table.union([facts.add(["nonNull", target]), value]);
}

/** `Shape.prototype.area = function () {}` and `Shape.create = () => {}` at the top of a file. */
function readAttachedMember(reader: Reader, node: SyntaxNode, left: SyntaxNode, right: SyntaxNode): ExprId | undefined {
  const { facts } = reader;
  const [object, name] = [left.get("object"), left.get("property")];
  if (!object || !name || facts.current !== FILE_DEFINITION) return undefined;
  const isPrototype = object.get("property")?.text === "prototype";
  const ownerName = isPrototype ? object.get("object") : object;
  if (ownerName?.type !== "identifier" || facts.fileScope.own(ownerName.text) === undefined) return undefined;
  const owner = facts.definition(facts.fileScope.own(ownerName.text) ?? FILE_DEFINITION);
  const canGrow = owner.kind === "function" || (reader.isJavaScript && owner.kind !== "import");
  if (!canGrow || name.text === "prototype") return undefined;
  const declaration: Declaration = {
    ...reader.header(node),
    kind: "field",
    nameNode: name,
    scope: null,
    owner: facts.add(["instance", facts.name(ownerName), []]),
  };
  if (!isPrototype) declaration.static = true;
  if (!isFunctionValue(right)) declaration.implicit = true;
  return facts.add(["definition", declareValue(reader, node, declaration, right)]);
}

function declareImplicitField(reader: Reader, node: SyntaxNode, left: SyntaxNode, value: ExprId): void {
  const { facts, receiver } = reader;
  const nameNode = left.get("property");
  if (!nameNode || !receiver || !("type" in receiver) || facts.definition(receiver.type).owner !== undefined) return;
  const declaration: Declaration = { ...reader.header(node), kind: "field", nameNode, scope: null, value };
  const field = facts.definition(
    facts.declare(node, { ...declaration, parent: receiver.type, member: true, implicit: true }),
  );
  field.local = facts.definition(receiver.type).local;
  field.type = readDocType(reader, field);
}

/** A field declared with neither type nor value has the type of what the constructor assigns to it. */
function inferFieldType({ facts }: Reader, left: SyntaxNode, value: ExprId): void {
  const { kind, parent } = facts.definition(facts.current);
  if (kind !== "constructor") return;
  const name = left.get("property")?.text;
  const field = facts.facts.definitions.slice(parent).find((each) => each.parent === parent && each.name === name);
  if (field?.kind === "field" && field.type === undefined) field.value ??= value;
}

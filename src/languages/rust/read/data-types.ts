import type { Declaration } from "../../../syntax/builder.js";
import { BUILTIN, type DefinitionId, type ExprId } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { attributesOf, headerOf } from "./attributes.js";
import { readExpression } from "./expressions.js";
import { fieldKey, nameOf, type Reader } from "./reader.js";
import { readGenerics, readType } from "./types.js";

/** Any other derive may add methods of any name. */
const PLAIN_DERIVE = /^(Debug|Default|Clone|Copy|(Partial)?(Eq|Ord)|Hash|Serialize|Deserialize)$/;

export function readStruct(reader: Reader, node: SyntaxNode, declaration: Declaration): DefinitionId {
  return readDataType(reader, node, declaration, () => readFields(reader, node.get("body")));
}

export function readEnum(reader: Reader, node: SyntaxNode, declaration: Declaration): DefinitionId {
  return readDataType(reader, node, declaration, (self) => {
    for (const variant of node.get("body")?.parts ?? []) readVariant(reader, variant, self);
  });
}

function readDataType(reader: Reader, node: SyntaxNode, declaration: Declaration, readBody: (self: ExprId) => void) {
  const { facts } = reader;
  const body = node.get("body");
  const headerEnd = body && body.type !== "ordered_field_declaration_list" ? body.start + 1 : node.end;
  const id = facts.declare(node, { ...declaration, signature: [node.start, headerEnd] });
  const derived = attributesOf(node).flatMap(
    (text) => /\bderive\s*\(([^)]*)/.exec(text)?.[1]?.match(/\w+(?!\w|::)/g) ?? [],
  );
  if (!derived.every((name) => PLAIN_DERIVE.test(name))) facts.definition(id).bases = [BUILTIN];
  facts.inside(id, () => {
    readGenerics(reader, node);
    const type = facts.add(["definition", id]);
    const parameters = facts.definition(id).typeParameters ?? [];
    const value = reader.instance(
      type,
      parameters.map((each) => reader.instance(facts.add(["definition", each]))),
    );
    reader.having({ self: { type, value } }, () => readBody(value));
  });
  return id;
}

function readVariant(reader: Reader, node: SyntaxNode, self: ExprId): void {
  const { facts } = reader;
  const nameNode = node.type === "enum_variant" ? node.get("name") : undefined;
  if (!nameNode) return;
  const name = nameOf(nameNode);
  const header = { ...headerOf(reader, node), nameNode, name, scope: null };
  const variant = facts.definition(facts.declare(node, { ...header, kind: "variant", member: true, static: true }));
  const body = node.get("body");
  const fields = readFields(reader, body, name);
  readExpression(reader, node.get("value"));
  if (body?.type !== "ordered_field_declaration_list") return;
  // A tuple variant is a function, generic as its enum is.
  Object.assign(variant, { parameters: fields, returns: self, signature: [body.start, body.end] });
  variant.typeParameters = facts.definition(facts.current).typeParameters;
}

function readFields(reader: Reader, list: SyntaxNode | undefined, variant?: string): DefinitionId[] {
  const { facts } = reader;
  if (list?.type === "ordered_field_declaration_list") {
    return list.getAll("type").map((node, position) => {
      const [name, type] = [String(position), readType(reader, node)];
      const kind = variant ? "parameter" : "field";
      return facts.declare(node, { kind, name, key: fieldKey(name, variant), type, scope: null, member: true });
    });
  }
  return (list?.parts ?? []).flatMap((node) => {
    const nameNode = node.type === "field_declaration" ? node.get("name") : undefined;
    if (!nameNode) return [];
    const name = nameOf(nameNode);
    const type = readType(reader, node.get("type"));
    const field = { nameNode, name, key: fieldKey(name, variant), type, scope: null };
    return facts.declare(node, {
      ...headerOf(reader, node),
      ...field,
      kind: "field",
      member: true,
      signature: [nameNode.end, node.end],
    });
  });
}

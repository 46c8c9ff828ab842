import type { Declaration } from "../../../syntax/builder.js";
import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readExpression } from "./expressions.js";
import { nameOf, type Reader } from "./reader.js";

/** Declares every name in a binding pattern that takes `value` apart. Without a declaration, it assigns to them. */
export function bindPattern(reader: Reader, pattern: SyntaxNode | undefined, value: ExprId, declaration?: Declaration) {
  if (!pattern) return;
  const { facts } = reader;
  switch (pattern.type) {
    case "object_pattern":
      for (const part of pattern.parts)
        bindPattern(reader, part, propertyOf(reader, part, value, declaration), declaration);
      return;
    case "array_pattern": {
      let position = 0;
      for (const child of pattern.children) {
        if (child.type === ",") position++;
        if (!child.named || child.isComment) continue;
        const item = facts.add(["index", value, facts.add(["literal", String(position)])]);
        bindPattern(reader, child, child.type === "rest_pattern" ? value : item, declaration);
      }
      return;
    }
    case "pair_pattern":
      if (/^(object|array)_pattern$/.test(pattern.get("value")?.type ?? "")) facts.use(value, "dereferenced");
      bindPattern(reader, pattern.get("value"), value, declaration);
      return;
    case "rest_pattern":
      bindPattern(reader, pattern.firstPart, facts.add(["nonNull", value]), declaration);
      return;
    case "assignment_pattern":
    case "object_assignment_pattern": {
      const fallback = readExpression(reader, pattern.get("right"), value);
      const present = facts.add(["nonNull", facts.use(value, "defaulted")]);
      bindPattern(reader, pattern.get("left"), facts.table.union([present, fallback]), declaration);
      return;
    }
    default:
      if (declaration) declareName(reader, pattern, value, declaration);
      else facts.flow.assign(readTarget(reader, pattern), value);
  }
}

/** The left side of an assignment. */
export function readTarget(reader: Reader, node: SyntaxNode): ExprId {
  const isName = node.type === "shorthand_property_identifier_pattern";
  const target = isName ? reader.facts.name(node) : readExpression(reader, node);
  const reference = reader.facts.referenceOf(target);
  if (reference?.role === "value") reference.role = "write";
  return target;
}

function declareName({ facts }: Reader, name: SyntaxNode, value: ExprId, declaration: Declaration): void {
  const source = declaration.kind === "import" ? { type: value } : { value };
  const id = facts.declare(name, { ...declaration, ...source, nameNode: name });
  facts.store(value, facts.add(["definition", id]));
  facts.flow.declare(name.text, value);
}

function propertyOf(reader: Reader, part: SyntaxNode, object: ExprId, declaration?: Declaration): ExprId {
  if (part.type === "rest_pattern") return object;
  const key = part.get("key") ?? part.get("left") ?? part;
  if (key.type !== "computed_property_name") {
    return reader.facts.member(object, key, declaration?.kind === "import" ? "import" : "value", nameOf(key));
  }
  readExpression(reader, key);
  return UNKNOWN;
}

import type { FactsBuilder } from "../../../syntax/builder.js";
import { BUILTIN, type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readQualified } from "./file.js";
import { readAnnotation } from "./modifiers.js";

const BOXES: Record<string, string> = {
  boolean: "Boolean",
  byte: "Byte",
  short: "Short",
  char: "Character",
  int: "Integer",
  long: "Long",
  float: "Float",
  double: "Double",
};

export function readType(facts: FactsBuilder, node: SyntaxNode | undefined): ExprId {
  switch (node?.type) {
    case "integral_type":
    case "floating_point_type":
    case "boolean_type":
      return facts.table.builtin(BOXES[node.text] ?? "Number");
    case "void_type":
      return BUILTIN;
    case "type_identifier":
    case "scoped_type_identifier":
    case "generic_type":
      if (node.text === "String") return facts.table.builtin("String");
      return node.text === "Object"
        ? UNKNOWN
        : facts.add(["instance", readTypeName(facts, node), readTypeArguments(facts, node)]);
    case "array_type":
      return withDimensions(facts, readType(facts, node.get("element")), node.get("dimensions"));
    case "marker_annotation":
    case "annotation":
      readAnnotation(facts, node);
      return UNKNOWN;
    default:
      // A wildcard is read as its bound, and an annotated type as itself.
      return node?.parts.map((part) => readType(facts, part)).at(-1) ?? UNKNOWN;
  }
}

export function withDimensions(facts: FactsBuilder, element: ExprId, dimensions: SyntaxNode | undefined): ExprId {
  const brackets = dimensions?.children.filter(({ type }) => type === "[") ?? [];
  return brackets.reduce((item) => facts.table.builtin("Array", item), element);
}

export function readTypeName(facts: FactsBuilder, node: SyntaxNode): ExprId {
  return readQualified(facts, segmentsOf(node), "type");
}

export function readTypeArguments(facts: FactsBuilder, node: SyntaxNode): ExprId[] {
  return node.find("type_arguments")?.parts.map((part) => readType(facts, part)) ?? [];
}

export function segmentsOf(node: SyntaxNode): SyntaxNode[] {
  if (node.children.length === 0) return [node];
  return node.parts.filter(({ type }) => /identifier|generic_type|field_access/.test(type)).flatMap(segmentsOf);
}

export function readTypeParameters(facts: FactsBuilder, node: SyntaxNode): void {
  const parameters = node.get("type_parameters")?.parts;
  if (!parameters) return;
  facts.definition(facts.current).typeParameters = parameters.map((parameter) => {
    const bounds = parameter.find("type_bound")?.parts.map((bound) => readType(facts, bound));
    const type = bounds && (bounds.length === 1 ? bounds[0] : facts.add(["intersection", bounds]));
    return facts.declare(parameter, { kind: "typeParameter", nameNode: parameter.find("type_identifier"), type });
  });
}

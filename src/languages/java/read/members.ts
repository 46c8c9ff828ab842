import type { FactsBuilder } from "../../../syntax/builder.js";
import { type DefinitionId, NULL, UNKNOWN } from "../../../syntax/expr.js";
import type { DefinitionKind } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readArguments } from "./calls.js";
import { readAnonymousClass, readClass } from "./classes.js";
import { readExpression } from "./expressions.js";
import { declaredType, headerOf, readAnnotations } from "./modifiers.js";
import { readStatement } from "./statements.js";
import { readType, readTypeParameters, withDimensions } from "./types.js";

export const CONSTRUCTOR_KEY = "<init>";

/** A field and a method can share a name. */
export function methodKey(name: string): string {
  return `${name}()`;
}

export function readMember(facts: FactsBuilder, node: SyntaxNode): void {
  const { defines } = node;
  if (node.type === "field_declaration" || node.type === "constant_declaration") readFields(facts, node);
  else if (!defines) facts.flow.isolated(() => readStatement(facts, node));
  else if (defines.kind === "method" || defines.kind === "constructor")
    readMethod(facts, node, defines.kind, defines.name);
  else if (defines.kind === "variant") readEnumConstant(facts, node, defines.name);
  else readClass(facts, node, defines);
}

function readMethod(facts: FactsBuilder, node: SyntaxNode, kind: DefinitionKind, nameNode: SyntaxNode): void {
  const [parameters, body, thrown] = [node.get("parameters"), node.get("body"), node.find("throws")];
  const key = kind === "constructor" ? CONSTRUCTOR_KEY : methodKey(nameNode.text);
  const start = node.children.find(({ type }) => type !== "modifiers")?.start ?? node.start;
  const id = facts.declare(node, {
    ...headerOf(facts, node),
    kind,
    nameNode,
    key,
    member: true,
    scope: null,
    signature: [start, (thrown ?? parameters ?? nameNode).end],
  });
  const definition = facts.definition(id);
  definition.throws = thrown?.parts.map(({ text }) => text);
  const exit = facts.inside(id, () => {
    readAnnotations(facts, node);
    readTypeParameters(facts, node);
    readType(facts, thrown);
    if (kind === "method") definition.returns = declaredType(facts, node);
    return facts.flow.isolated(() => {
      // A record's compact constructor gets its parameters from the record.
      if (node.type !== "compact_constructor_declaration") definition.parameters = readParameters(facts, parameters);
      for (const statement of body?.parts ?? []) readStatement(facts, statement);
    });
  });
  const returned = facts.returnedBy(id);
  if (returned.includes(NULL)) definition.mayBeNull = true;
  if (exit === "throw" && returned.length === 0) definition.asserts = true;
  if (body) facts.noteStatements(id, body);
  else definition.bodiless = true;
}

export function readParameters(facts: FactsBuilder, list: SyntaxNode | undefined): DefinitionId[] {
  return (list?.parts ?? []).flatMap((node) => {
    const isRest = node.type === "spread_parameter";
    const nameNode = (node.find("variable_declarator") ?? node).get("name");
    if (!nameNode) return [];
    readAnnotations(facts, node);
    const type = isRest ? facts.table.builtin("Array", readType(facts, node.parts.at(-2))) : declaredType(facts, node);
    facts.flow.declare(nameNode.text);
    return [facts.declare(node, { kind: "parameter", nameNode, type, rest: isRest ? "positional" : undefined })];
  });
}

function readFields(facts: FactsBuilder, node: SyntaxNode): void {
  const header = headerOf(facts, node);
  const isConstant = node.type === "constant_declaration" || (header.static && node.find("modifiers")?.has("final"));
  readAnnotations(facts, node);
  const declared = declaredType(facts, node);
  for (const declarator of node.getAll("declarator")) {
    const type = withDimensions(facts, declared, declarator.get("dimensions"));
    const signature: [number, number] = [node.get("type")?.start ?? node.start, declarator.end];
    const id = facts.declare(node, {
      ...header,
      kind: "field",
      nameNode: declarator.get("name"),
      member: true,
      type,
      signature,
      ...(isConstant ? { static: true } : {}),
    });
    facts.inside(id, () =>
      facts.flow.isolated(() => facts.store(readExpression(facts, declarator.get("value"), type), UNKNOWN)),
    );
  }
}

function readEnumConstant(facts: FactsBuilder, node: SyntaxNode, nameNode: SyntaxNode): void {
  const type = facts.add(["definition", facts.current]);
  const { name } = facts.definition(facts.current);
  const id = facts.declare(node, { ...headerOf(facts, node), kind: "variant", nameNode, member: true, static: true });
  facts.inside(id, () => {
    readAnnotations(facts, node);
    const [args, body] = [node.get("arguments"), node.get("body")];
    if (args)
      facts.call(args, facts.refer(name, args.start, "value", type), (call) => readArguments(facts, args, call));
    if (body) readAnonymousClass(facts, body, facts.add(["instance", type, []]));
  });
}

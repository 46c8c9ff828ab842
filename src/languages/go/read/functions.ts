import type { Declaration, FactsBuilder } from "../../../syntax/builder.js";
import { BUILTIN, type DefinitionId, type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { Definition } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readStatement } from "./statements.js";
import { readType, readTypeParameters } from "./types.js";

export function readFunction(facts: FactsBuilder, node: SyntaxNode, declaration: Declaration): DefinitionId {
  const [parameters, result, body] = [node.get("parameters"), node.get("result"), node.get("body")];
  const start = (node.get("type_parameters") ?? parameters ?? node).start;
  const id = facts.declare(node, { ...declaration, signature: [start, (result ?? parameters ?? node).end] });
  const definition = facts.definition(id);
  facts.inside(id, () => {
    facts.flow.isolated(() => {
      readReceiver(facts, node.get("receiver")?.firstPart, definition);
      readTypeParameters(facts, node);
      definition.parameters = parameters?.parts.flatMap((part) => readParameter(facts, part, "parameter")) ?? [];
      const results = readResults(facts, result);
      definition.returns = results.length > 1 ? facts.add(["tuple", results]) : (results[0] ?? BUILTIN);
      for (const statement of body?.parts ?? []) readStatement(facts, statement);
      noteNilResult(facts, definition, node, results);
    });
  });
  if (body) facts.noteStatements(id, body.find("statement_list") ?? body);
  else definition.bodiless = true;
  return id;
}

/** In `func (s *Stack[T])`, the brackets declare T rather than use it. */
function readReceiver(facts: FactsBuilder, receiver: SyntaxNode | undefined, method: Definition): void {
  let type = receiver?.get("type");
  while (type?.type === "pointer_type" || type?.type === "parenthesized_type") type = type.firstPart;
  if (!receiver || !type) return;
  method.typeParameters = type
    .get("type_arguments")
    ?.parts.map((nameNode) => facts.declare(nameNode, { kind: "typeParameter", nameNode }));
  method.owner = readType(facts, type);
  const nameNode = receiver.get("name");
  if (nameNode) facts.declare(receiver, { kind: "variable", nameNode, type: method.owner, visibleFrom: receiver.end });
}

/** `a, b int` declares two. */
function readParameter(facts: FactsBuilder, node: SyntaxNode, kind: "parameter" | "variable"): DefinitionId[] {
  const item = readType(facts, node.get("type"));
  const rest = node.type === "variadic_parameter_declaration" ? "positional" : undefined;
  const type = rest ? facts.table.builtin("Slice", item) : item;
  const names = node.getAll("name");
  return (names.length > 0 ? names : [undefined]).map((nameNode) => {
    if (nameNode) facts.flow.declare(nameNode.text);
    return facts.declare(node, { kind, nameNode, type, rest, visibleFrom: node.parent?.parent?.get("body")?.start });
  });
}

function readResults(facts: FactsBuilder, result: SyntaxNode | undefined): ExprId[] {
  if (result?.type !== "parameter_list") return result ? [readType(facts, result)] : [];
  return result.parts
    .flatMap((part) => readParameter(facts, part, "variable"))
    .map((id) => facts.definition(id).type ?? UNKNOWN);
}

/**
 * Any pointer can be nil, so only the body tells which ones are. A lone `return nil` proves it; a nil beside an
 * error, a stored pointer or an unseen body only makes it worth mentioning.
 */
function noteNilResult(facts: FactsBuilder, definition: Definition, node: SyntaxNode, results: ExprId[]): void {
  const result = node.get("result");
  const first = result?.type === "parameter_list" ? result.firstPart?.get("type") : result;
  if (first?.type !== "pointer_type") return;
  const body = node.get("body");
  const returned = body ? firstResults(body) : [];
  const returnsNil = returned.some(({ type }) => type === "nil");
  if (returnsNil && results.length === 1) definition.returns = facts.table.nullable(results[0] ?? UNKNOWN);
  else if (
    !body ||
    returnsNil ||
    returned.some(({ type }) => type === "index_expression" || type === "selector_expression")
  ) {
    definition.mayBeNull = true;
  }
}

function firstResults(node: SyntaxNode): SyntaxNode[] {
  if (node.type === "return_statement") return node.firstPart?.parts.slice(0, 1) ?? [];
  return /block|statement|case/.test(node.type) ? node.children.flatMap(firstResults) : [];
}

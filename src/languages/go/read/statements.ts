import type { FactsBuilder } from "../../../syntax/builder.js";
import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { conditionOf } from "../../../syntax/operators.js";
import { readDeclaration, readImports } from "./declarations.js";
import { readExpression } from "./expressions.js";
import { readType } from "./types.js";
import { bind, readAssignment, readVariables } from "./variables.js";

const NEVER_RETURNS = /^(panic|os\.Exit|[\w.]+\.(Fatal|Panic|Skip)(f|ln)?|\w+\.(FailNow|SkipNow))$/;

export function readStatement(facts: FactsBuilder, node: SyntaxNode | undefined): void {
  if (!node) return;
  switch (node.type) {
    case "import_declaration":
      readImports(facts, node);
      break;
    case "var_declaration":
    case "const_declaration":
      readVariables(facts, node);
      break;
    case "short_var_declaration":
    case "assignment_statement":
    case "receive_statement":
      readAssignment(facts, node);
      break;
    case "expression_statement":
      facts.use(readExpression(facts, node.firstPart), "dropped");
      if (NEVER_RETURNS.test(node.firstPart?.get("function")?.text ?? "")) facts.flow.exit("throw");
      break;
    case "go_statement":
    case "defer_statement":
      facts.use(readExpression(facts, node.firstPart), "discarded");
      break;
    case "return_statement":
      for (const result of node.firstPart?.parts ?? []) facts.use(readExpression(facts, result), "returned");
      facts.flow.exit("return");
      break;
    case "break_statement":
    case "continue_statement":
    case "goto_statement":
      facts.flow.exit("skip");
      break;
    case "if_statement":
      facts.inBlock(() => {
        readStatement(facts, node.get("initializer"));
        const condition = conditionOf(facts, readExpression(facts, node.get("condition")));
        facts.flow.branch(
          condition,
          () => readStatement(facts, node.get("consequence")),
          () => readStatement(facts, node.get("alternative")),
        );
      });
      break;
    case "for_statement":
      facts.inBlock(() => readLoop(facts, node));
      break;
    case "expression_switch_statement":
    case "type_switch_statement":
    case "select_statement":
      facts.inBlock(() => readSwitch(facts, node));
      break;
    case "block":
      facts.inBlock(() => readStatements(facts, node));
      break;
    default:
      if (node.defines) readDeclaration(facts, node, node.defines);
      else if (/statement|declaration|ERROR/.test(node.type)) readStatements(facts, node);
      else readExpression(facts, node);
  }
}

function readStatements(facts: FactsBuilder, node: SyntaxNode): void {
  for (const part of node.parts) readStatement(facts, part);
}

function readLoop(facts: FactsBuilder, node: SyntaxNode): void {
  const clause = node.parts.find(({ field }) => field !== "body");
  let test = clause;
  if (clause?.type === "range_clause") {
    const collection = readExpression(facts, clause.get("right"));
    // A function yields what it passes to its parameter.
    const passed = (position: number) => facts.add(["parameter", facts.add(["parameter", collection, 0]), position]);
    const yielded = [facts.add(["member", collection, "__key__"]), facts.add(["element", collection])].map(
      (value, position) => facts.add(["first", [value, passed(position)]]),
    );
    for (const [index, target] of (clause.get("left")?.parts ?? []).entries())
      bind(facts, clause, target, yielded[index] ?? UNKNOWN);
    test = undefined;
  } else if (clause?.type === "for_clause") {
    readStatement(facts, clause.get("initializer"));
    test = clause.get("condition");
  }
  const { whenTrue, whenFalse } = conditionOf(facts, readExpression(facts, test));
  facts.flow.maybe(whenTrue, () => {
    readStatement(facts, node.get("body"));
    readStatement(facts, clause?.get("update"));
  });
  facts.flow.assume(whenFalse);
}

function readSwitch(facts: FactsBuilder, node: SyntaxNode): void {
  readStatement(facts, node.get("initializer"));
  const subject = facts.use(readExpression(facts, node.get("value")), "matched");
  facts.flow.assume([{ subject }]);
  const cases = node.parts.filter(({ type }) => type.endsWith("_case"));
  // Without a subject each case is a test, and later cases rely on earlier ones.
  for (const value of cases.flatMap((clause) => clause.get("value")?.parts ?? [])) {
    const { whenTrue, whenFalse } = conditionOf(facts, readExpression(facts, value));
    facts.flow.assume([...whenTrue, ...whenFalse]);
  }
  const arms = cases.map(
    (clause) => () => facts.inBlock(() => readCase(facts, clause, node.get("alias")?.firstPart, subject)),
  );
  facts.flow.alternatives(node.has("default_case") ? arms : [...arms, () => {}]);
}

function readCase(facts: FactsBuilder, clause: SyntaxNode, alias: SyntaxNode | undefined, subject: ExprId): void {
  const types = clause.getAll("type").flatMap((type) => (type.named ? [readType(facts, type)] : []));
  if (alias)
    facts.declare(alias, { kind: "variable", nameNode: alias, value: types.length === 1 ? types[0] : subject });
  readStatement(facts, clause.get("communication"));
  readStatement(facts, clause.find("statement_list"));
}

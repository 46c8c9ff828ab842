import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { bindTarget } from "./assignments.js";
import { readExpression } from "./expressions.js";
import { readCondition } from "./operators.js";
import { partsOf, type Reader } from "./reader.js";
import { readBlock } from "./statements.js";

export function readMatch(reader: Reader, node: SyntaxNode): void {
  const { facts } = reader;
  const { flow } = facts;
  const subjects = node.getAll("subject").map((each) => facts.use(readExpression(reader, each), "matched"));
  flow.assume(subjects.map((subject) => ({ subject })));
  const [first = UNKNOWN] = subjects;
  const subject = subjects.length > 1 ? facts.add(["tuple", subjects]) : first;
  const cases = partsOf(node.get("body"));
  const arms = cases.map((clause) => () => {
    const patterns = clause.children.filter(({ type }) => type === "case_pattern");
    const type =
      patterns.length === 1 ? readPattern(reader, patterns[0], subject) : readItems(reader, patterns, subject);
    if (type !== undefined) flow.assume([{ subject, type }]);
    const guard = clause.get("guard");
    if (guard) flow.assume(readCondition(reader, guard.lastPart).whenTrue);
    readBlock(reader, clause.get("consequence"));
  });
  const isExhaustive = cases.some((clause) => clause.find("case_pattern")?.text === "_" && !clause.get("guard"));
  flow.alternatives(isExhaustive ? arms : [...arms, () => {}]);
}

/** Binds the names in a pattern, and gives the type that matching it proves. */
function readPattern(reader: Reader, node: SyntaxNode | undefined, value: ExprId): ExprId | undefined {
  const { facts } = reader;
  const parts = partsOf(node);
  switch (node?.type) {
    case "case_pattern":
      return readPattern(reader, parts[0], value);
    case "as_pattern": {
      const type = readPattern(reader, parts[0], value);
      bindTarget(reader, node.lastPart, { value: facts.add(type ? ["narrowed", value, type] : ["nonNull", value]) });
      return type;
    }
    case "union_pattern":
      return facts.table.union(parts.map((part) => readPattern(reader, part, value) ?? UNKNOWN));
    case "class_pattern":
      return readClassPattern(reader, parts);
    case "dotted_name":
      if (parts.length === 1) bindTarget(reader, parts[0], { value: facts.add(["nonNull", value]) });
      else readDottedName(reader, node);
      return undefined;
    case "splat_pattern":
      bindTarget(reader, parts[0], { value: UNKNOWN });
      return undefined;
    case "list_pattern":
    case "tuple_pattern":
      return readItems(reader, parts, value);
    case "dict_pattern":
      for (const part of parts) readPattern(reader, part, UNKNOWN);
      return undefined;
    default:
      return undefined;
  }
}

function readItems(reader: Reader, items: SyntaxNode[], value: ExprId): undefined {
  const { facts } = reader;
  for (const [position, item] of items.entries()) {
    readPattern(reader, item, facts.add(["index", value, facts.add(["literal", String(position)])]));
  }
}

function readClassPattern(reader: Reader, [name, ...args]: SyntaxNode[]): ExprId {
  const { facts } = reader;
  const instance = facts.add(["instance", readDottedName(reader, name), []]);
  for (const argument of args) {
    const [field, pattern] = argument.firstPart?.type === "keyword_pattern" ? partsOf(argument.firstPart) : [];
    if (field) readPattern(reader, pattern, facts.use(facts.member(instance, field), "matched"));
    else readPattern(reader, argument, UNKNOWN);
  }
  return instance;
}

function readDottedName({ facts }: Reader, node: SyntaxNode | undefined): ExprId {
  const [first, ...rest] = partsOf(node);
  return first ? rest.reduce((object, name) => facts.member(object, name), facts.name(first, "value", "any")) : UNKNOWN;
}

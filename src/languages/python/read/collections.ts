import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { Scope } from "../../../syntax/scope.js";
import { bindTarget } from "./assignments.js";
import { referToKey } from "./chains.js";
import { readExpression } from "./expressions.js";
import { readCondition } from "./operators.js";
import { partsOf, type Reader, stringValue } from "./reader.js";

const MAX_TUPLE = 12;
const COMPREHENDED: Record<string, string> = {
  list_comprehension: "list",
  set_comprehension: "set",
  dictionary_comprehension: "dict",
};

export function readSequence(reader: Reader, node: SyntaxNode, expected: ExprId | undefined): ExprId {
  const { facts } = reader;
  const parts = partsOf(node);
  const isStarred = ({ start }: SyntaxNode) => facts.lines.text[start] === "*";
  const item = expected && facts.add(["element", expected]);
  const items = parts.map((part) => {
    const value = readExpression(reader, part, item);
    const hidesStar = part.type !== "list_splat" && isStarred(part);
    return hidesStar ? facts.add(["element", facts.use(value, "dereferenced")]) : facts.use(value, "passed");
  });
  const isTuple = node.type === "tuple" || node.type === "expression_list";
  if (isTuple && items.length <= MAX_TUPLE && !parts.some(isStarred)) return facts.add(["tuple", items]);
  return facts.table.builtin(node.type === "set" ? "set" : "list", anyOf(reader, items));
}

export function readDictionary(reader: Reader, node: SyntaxNode, expected: ExprId | undefined): ExprId {
  const { facts } = reader;
  const [keys, values]: [ExprId[], ExprId[]] = [[], []];
  for (const part of partsOf(node)) {
    const key = part.get("key");
    const name = stringValue(key);
    const field = key && name && expected ? referToKey(reader, expected, key, name) : undefined;
    if (key) keys.push(facts.use(readExpression(reader, key), "passed"));
    const value = facts.use(readExpression(reader, part.get("value") ?? part, field), "passed");
    values.push(key ? value : UNKNOWN);
  }
  return facts.table.builtin("dict", anyOf(reader, keys), anyOf(reader, values));
}

/** What a literal starts with says little about which of its items are None, and more may be added. */
function anyOf({ facts }: Reader, items: ExprId[]): ExprId {
  return items.length === 0 ? UNKNOWN : facts.add(["nonNull", facts.table.union([...new Set(items)])]);
}

export function readComprehension(reader: Reader, node: SyntaxNode): ExprId {
  const { facts } = reader;
  const scope = new Scope(facts.scope, facts.current);
  const clauses = partsOf(node).filter(({ field }) => field !== "body");
  const body = node.get("body");
  let results: ExprId[] = [];
  // The first collection is evaluated outside, so `x for x in x` sees the outer name.
  const first = readCollection(reader, clauses[0]);
  facts.flow.isolated(() =>
    reader.withFrame({ scope, closure: scope }, () => {
      for (const [index, clause] of clauses.entries()) {
        if (clause.type === "if_clause") facts.flow.assume(readCondition(reader, clause.lastPart).whenTrue);
        else bindTarget(reader, clause.get("left"), { value: index === 0 ? first : readCollection(reader, clause) });
      }
      const parts = body?.type === "pair" ? [body.get("key"), body.get("value")] : [body];
      results = parts.map((part) => facts.use(readExpression(reader, part), "passed"));
    }),
  );
  return facts.table.builtin(COMPREHENDED[node.type] ?? "Iterable", ...results);
}

/** What the loop of a `for` statement or clause yields. */
export function readCollection(reader: Reader, loop: SyntaxNode | undefined): ExprId {
  const { facts } = reader;
  return facts.add(["element", facts.use(readExpression(reader, loop?.get("right")), "dereferenced")]);
}

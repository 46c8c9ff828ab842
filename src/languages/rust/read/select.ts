import type { SyntaxNode } from "../../../syntax/node.js";
import { readExpression } from "./expressions.js";
import { bindPattern } from "./patterns.js";
import type { Reader } from "./reader.js";
import { parseRun } from "./tokens.js";

/** `pattern = future, if condition => handler`, of which `else` has the last part only. */
interface Branch {
  binding?: SyntaxNode;
  condition?: SyntaxNode;
  handler: SyntaxNode;
}

/** Reads the branches of a `select!`, each with what its future gives. False where the macro has another syntax. */
export function readSelect(reader: Reader, tree: SyntaxNode): boolean {
  const { facts } = reader;
  const branches = branchesIn(reader, tree);
  if (!branches?.some(({ binding }) => binding)) return false;
  const readBranch = ({ binding, condition, handler }: Branch) => {
    const future = readExpression(reader, binding?.get("value"));
    reader.use(readExpression(reader, condition), "tested");
    const output = reader.use(
      facts.carry(facts.awaited(future), facts.add(["member", future, "__output__"])),
      "matched",
    );
    bindPattern(reader, binding?.get("pattern"), output, handler.start);
    reader.use(readExpression(reader, handler), "passed");
  };
  facts.flow.alternatives(branches.map((branch) => () => facts.inBlock(() => readBranch(branch))));
  return true;
}

function branchesIn(reader: Reader, tree: SyntaxNode): Branch[] | undefined {
  const tokens = tree.children.slice(1, -1).filter(({ isComment }) => !isComment);
  const next = (text: string, from: number) => {
    const found = tokens.findIndex((token, at) => at >= from && token.text === text);
    return found < 0 ? tokens.length : found;
  };
  const expression = (from: number, to: number) => parseRun(reader, tokens.slice(from, to), "")?.firstPart;
  const branches: Branch[] = [];
  let at = tokens[1]?.text === ";" ? 2 : 0;
  while (at < tokens.length) {
    const arrow = next("=>", at);
    const comma = Math.min(next(",", at), arrow);
    const end = tokens[arrow + 1]?.text.startsWith("{") ? arrow + 2 : next(",", arrow);
    const isKeyword = comma === at + 1;
    const binding = isKeyword ? undefined : parseRun(reader, tokens.slice(at, comma), "let ");
    const handler = expression(arrow + 1, end);
    if (!handler || !(isKeyword || binding)) return undefined;
    branches.push({ binding, condition: expression(comma + 2, arrow), handler });
    at = end + Number(tokens[end]?.text === ",");
  }
  return branches;
}

import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { blank } from "../repair.js";
import { readExpression } from "./expressions.js";
import { referToMacro } from "./macros.js";
import { readSegments } from "./paths.js";
import { fieldKey, isCapitalised, nameOf, type Reader } from "./reader.js";

/** Each level of macro calls, or of braces in one, parses its text once more. */
const MAX_MACRO_DEPTH = 6;
const PATH_TOKENS = new Set(["identifier", "crate", "self", "super", "metavariable"]);
const DECLARING = /^(fn|struct|enum|trait|type|mod|let|mut|const|static|'|#|\$)$/;

/** The inside of a token tree as a list of expressions, a block, or the `match` that `matches!` stands for. */
export function parseTokens(
  reader: Reader,
  tokens: SyntaxNode,
  as: "list" | "block" | "match",
): SyntaxNode | undefined {
  if (reader.macroDepth > MAX_MACRO_DEPTH) return undefined;
  const inside = tokens.text.slice(1, -1);
  if (as === "list") return parse(reader, tokens, "[", inside, "\n];");
  const items = asItems(tokens.parent?.get("macro")?.text ?? "", inside);
  // `thread_local!` lets its last item go without a semicolon.
  if (as === "block")
    return (
      parse(reader, tokens, "{", items, "\n}") ??
      (items.includes("static") ? parse(reader, tokens, "{", items, "\n;}") : undefined)
    );
  const comma = tokens.find(",");
  if (!comma) return undefined;
  const at = comma.start - tokens.start - 1;
  return parse(
    reader,
    tokens,
    "match ",
    `${inside.slice(0, at)}{${inside.slice(at + 1).replace(/,\s*$/, "")}`,
    "\n=>()}",
  );
}

/** A run of tokens as one statement, which starts with `keyword`. */
export function parseRun(reader: Reader, run: SyntaxNode[], keyword: string): SyntaxNode | undefined {
  const [first, last] = [run[0], run.at(-1)];
  if (!first || !last || reader.macroDepth > MAX_MACRO_DEPTH) return undefined;
  const text = reader.facts.lines.text.slice(first.start, last.end);
  const tree = reader.parsePart(`${keyword}${text};`, first.start - keyword.length);
  return tree?.damage === 0 ? tree.root.firstPart : undefined;
}

/** Two common macros declare items in nearly the usual syntax. A set of flags reads as an enum. */
function asItems(macro: string, text: string): string {
  if (!macro.endsWith("bitflags")) return text.replace(/(?<=\bstatic\s+)ref\b/g, blank);
  return text
    .replace(/\bstruct( +\w+)(: *\w+)/g, (_, name, type) => `enum  ${name}${blank(type)}`)
    .replace(/\bconst( +\w+ *=[^;]*);/g, "     $1,");
}

function parse(reader: Reader, tokens: SyntaxNode, before: string, inside: string, after: string) {
  const tree = reader.parsePart(before + inside + after, tokens.start + 1 - before.length);
  return tree?.damage === 0 && tree.root.parts.length === 1 ? tree.root.firstPart?.firstPart : undefined;
}

/** Reads a macro's own syntax: the parts that are plain code, and in the rest, the paths and the calls. */
export function readTokens(reader: Reader, tree: SyntaxNode, mayBeCode = tree.text.startsWith("{")): ExprId {
  const block = mayBeCode && !/\$\s*\(/.test(tree.text) ? parseTokens(reader, tree, "block") : undefined;
  if (block) return readExpression(reader, block);
  const tokens = tree.children.filter((token) => !token.isComment);
  let value: ExprId = UNKNOWN;
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as SyntaxNode;
    const before = tokens[at - 1]?.text ?? "";
    if (token.children.length > 0 && token.type.startsWith("token_")) {
      const macroDepth = reader.macroDepth + Number(token.text.startsWith("{"));
      if (before !== "#") reader.having({ macroDepth }, () => readTokens(reader, token));
      value = token.text.startsWith("(") && value !== UNKNOWN ? reader.facts.add(["call", value, [], []]) : UNKNOWN;
    } else if (before === "." && token.type === "identifier") {
      value = readMember(reader, value, token, tokens[at + 1]);
    } else if (PATH_TOKENS.has(token.type) && (!DECLARING.test(before) || token.type === "crate") && before !== "::") {
      const segments = [token];
      for (; tokens[at + 1]?.text === "::" && PATH_TOKENS.has(tokens[at + 2]?.type ?? ""); at += 2)
        segments.push(tokens[at + 2] as SyntaxNode);
      value = readLoosePath(reader, segments, tokens[at + 1]);
    } else if (token.type !== ".") value = UNKNOWN;
  }
  return UNKNOWN;
}

function readMember(reader: Reader, holder: ExprId, token: SyntaxNode, next: SyntaxNode | undefined): ExprId {
  const name = nameOf(token);
  const isCalled = /^[(:]/.test(next?.text ?? "");
  return reader.facts.refer(
    name,
    token.start,
    isCalled ? "apply" : "value",
    reader.member(holder, isCalled ? name : fieldKey(name)),
  );
}

function readLoosePath(reader: Reader, segments: SyntaxNode[], next: SyntaxNode | undefined): ExprId {
  const { facts } = reader;
  const [first] = segments;
  if (!first || (first.type === "metavariable" && first.text !== "$crate")) return UNKNOWN;
  if (next?.type === "!") {
    referToMacro(reader, segments);
    return UNKNOWN;
  }
  const isCalled = next?.text.startsWith("(") === true;
  if (segments.length > 1 || isCalled || isCapitalised(first.text))
    return readSegments(reader, segments, isCalled ? "apply" : "value");
  // Any other word may well be the macro's own, unless it is a variable.
  const isVariable =
    facts.scope.lookup(first.text, first.start, (id) => facts.definition(id).local === true) !== undefined;
  return isVariable || first.type === "self" ? readExpression(reader, first) : UNKNOWN;
}

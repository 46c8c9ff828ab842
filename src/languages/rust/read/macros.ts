import { BUILTIN, type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { Role } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { macroKey } from "../specifiers.js";
import { readExpression, readList, valuesIn } from "./expressions.js";
import { readClosure } from "./functions.js";
import { importKey, segmentsOf } from "./paths.js";
import { nameOf, type Reader } from "./reader.js";
import { readSelect } from "./select.js";
import { parseTokens, readTokens } from "./tokens.js";

interface Macro {
  name: string;
  /** Its definition; `BUILTIN` for the standard library's. */
  target: ExprId;
}

/** The standard library's, which are not worth a search of the repository. */
const STANDARD =
  /^((debug_)?assert(_eq|_ne)?|e?print(ln)?|write(ln)?|format(_args)?|vec|matches|panic|unreachable|unimplemented|todo|dbg|cfg|concat|stringify|(option_)?env|include(_str|_bytes)?|line|file|column|module_path|compile_error|thread_local)$/;
/** Their tokens are data, or code for somewhere else. */
const QUOTING = /^((parse_)?quote(_spanned)?|stringify|cfg|Token)$/;
const PANICS = /^(panic|unreachable|unimplemented|todo)$/;
/** These give their argument. */
const PASSING = /^(dbg|pin)$/;
const CAPTURE = /\{\{|\{([A-Za-z_]\w*)(?=[:}])/g;

/** A macro's arguments are read as code where they parse as code, and otherwise token by token. */
export function readMacroCall(reader: Reader, node: SyntaxNode, expected: ExprId | undefined): ExprId {
  const { facts } = reader;
  const [path, tokens] = [node.get("macro"), node.find("token_tree")];
  const { name, target } = referToMacro(reader, path ? segmentsOf(path) : []);
  if (!tokens || QUOTING.test(name)) return UNKNOWN;
  const value = reader.having({ macroDepth: reader.macroDepth + 1 }, () =>
    readArguments(reader, { name, target }, tokens, expected),
  );
  if (PANICS.test(name)) facts.flow.exit("throw");
  else if (name === "bail") facts.flow.exit("return");
  return value;
}

/** Records a use of the macro that a path names. */
export function referToMacro(reader: Reader, segments: SyntaxNode[], role: Role = "apply"): Macro {
  const { facts } = reader;
  const last = segments.at(-1);
  if (!last) return { name: "", target: UNKNOWN };
  const written = segments.map(nameOf);
  const imported = reader.bound(importKey(written[0] ?? ""));
  const path = [...(reader.importPaths.get(imported ?? -1) ?? written.slice(0, 1)), ...written.slice(1)];
  const [head = "", name = ""] = [path[0], path.at(-1)];
  const own = path.length === 1 ? reader.macros.get(name) : undefined;
  if (own === undefined && path.length === 1 && STANDARD.test(name)) return { name, target: BUILTIN };
  const isLocal = path.length === 1 || /^(\$?crate|self|super)$/.test(head) || reader.childModules.has(head);
  const module = facts.add(["module", `${isLocal ? "self" : head}::${macroKey(name)}`]);
  const target = own === undefined ? facts.add(["member", module, macroKey(name)]) : facts.add(["definition", own]);
  facts.refer(nameOf(last), last.start, role, target);
  return { name, target };
}

function readArguments(
  reader: Reader,
  { name, target }: Macro,
  tokens: SyntaxNode,
  expected: ExprId | undefined,
): ExprId {
  const resultOf = (args: ExprId[]) => reader.facts.add(["call", target, args, []]);
  if (tokens.children.length <= 2) return name === "vec" ? readList(reader, [], expected) : resultOf([]);
  if (/matches$/.test(name)) {
    const test = parseTokens(reader, tokens, "match");
    if (test) return reader.either(BUILTIN, readExpression(reader, test));
  }
  if (/^select(_biased)?$/.test(name) && readSelect(reader, tokens)) return UNKNOWN;
  const list = parseTokens(reader, tokens, "list");
  if (!list) {
    readTokens(reader, tokens);
    return UNKNOWN;
  }
  const nodes = valuesIn(list);
  if (name === "vec") return readList(reader, nodes, expected);
  const values: ExprId[] = [];
  for (const node of nodes) {
    const label = node === nodes[0] ? "" : labelFor(reader, name, nodes[0]);
    // The two sides of `assert_eq!` have one type.
    values.push(readArgument(reader, node, label, name.startsWith("assert_") ? values[0] : undefined));
  }
  const [first = UNKNOWN] = values;
  if (name === "ready" || name === "try") return reader.facts.add(["unwrap", reader.use(first, "propagated")]);
  if (PASSING.test(name)) return first;
  for (const value of values) reader.use(value, name.includes("assert") ? "asserted" : "passed");
  if (name === "join" || name === "try_join") return reader.either(resultOf(values), joined(reader, name, values));
  if (target !== BUILTIN) return resultOf(values);
  return PANICS.test(name) ? UNKNOWN : BUILTIN;
}

/** What several futures give together. */
function joined({ facts }: Reader, macro: string, futures: ExprId[]): ExprId {
  const outputs = futures.map((future) => facts.add(["member", future, "__output__"]));
  if (macro === "join") return facts.add(["tuple", outputs]);
  return facts.table.builtin("Result", facts.add(["tuple", outputs.map((output) => facts.add(["unwrap", output]))]));
}

function readArgument(reader: Reader, node: SyntaxNode, label: string, expected: ExprId | undefined): ExprId {
  if (node.type === "closure_expression") return readClosure(reader, node, undefined, label);
  // `name = value` names an argument of a format string.
  if (node.type === "assignment_expression") return readExpression(reader, node.get("right"));
  if (node.type === "string_literal") readCaptures(reader, node);
  return readExpression(reader, node, expected);
}

/** Outside a function, `test!(name, || …)` is all that there is to name its closure by. */
function labelFor({ facts, module }: Reader, macro: string, first: SyntaxNode | undefined): string {
  return facts.scope === module.scope && first?.type === "identifier" ? `${macro}!(${first.text})` : "";
}

/** `"{name}"` reads a variable or a constant. */
function readCaptures({ facts }: Reader, string: SyntaxNode): void {
  for (const { 1: name, index } of string.text.matchAll(CAPTURE)) {
    const start = string.start + index + 1;
    if (
      !name ||
      !(
        /^[A-Z_\d]+$/.test(name) ||
        facts.scope.lookup(name, start, (id) => facts.definition(id).local === true) !== undefined
      )
    )
      continue;
    facts.use(facts.refer(name, start, "value", facts.lookup(name, start)), "passed");
  }
}

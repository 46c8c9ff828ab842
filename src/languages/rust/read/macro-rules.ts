import type { Declaration } from "../../../syntax/builder.js";
import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { macroKey } from "../specifiers.js";
import type { Reader } from "./reader.js";
import { readTokens } from "./tokens.js";

const FUNCTION_HEADER = /(?:pub(?:\([^)]*\))?\s+)?(?:(?:const|async|unsafe)\s+)*fn\s+\$[^{]*$/;

export function readMacroDefinition(reader: Reader, node: SyntaxNode, declaration: Declaration): void {
  const { facts } = reader;
  const rules = node.parts.filter(({ type }) => type === "macro_rule");
  const matcher = rules[0]?.get("left") ?? node;
  const id = facts.declare(node, { ...declaration, scope: null, signature: [matcher.start, matcher.end] });
  const macro = facts.definition(id);
  reader.macros.set(macro.name, id);
  if (!macro.local) facts.facts.exports.push({ name: macroKey(macro.name), target: facts.add(["definition", id]) });
  const [template, rival] = rules.flatMap((rule) => functionTemplate(reader, rule) ?? []);
  if (template && !rival) reader.functionTemplates.set(id, template);
  macro.value = facts.inside(id, () => facts.table.union(rules.map((rule) => readRule(reader, rule))));
}

/** The header of the function that a rule declares under the name that it is given first. */
function functionTemplate({ parsePart }: Reader, rule: SyntaxNode): SyntaxNode | undefined {
  const first = rule.get("left")?.parts.find(({ type }) => type !== "token_repetition_pattern");
  const tokens = rule.get("right")?.children ?? [];
  const name = first?.get("type")?.text === "ident" ? first.get("name")?.text : undefined;
  const at = tokens.findIndex((token, index) => token.text === name && tokens[index - 1]?.text === "fn");
  const body = at < 0 ? undefined : tokens.slice(at).find(({ text }) => text.startsWith("{"));
  const right = rule.get("right");
  if (!body || !right) return undefined;
  const header = FUNCTION_HEADER.exec(right.text.slice(0, body.start - right.start));
  const tree = header && parsePart(`${header[0]};`, right.start + header.index);
  return tree?.damage === 0 ? tree.root.firstPart : undefined;
}

/** A rule is read as a function that is generic in each of its arguments, so that a call of the macro has a type. */
function readRule(reader: Reader, rule: SyntaxNode): ExprId {
  const { facts } = reader;
  const [matcher = rule, body = rule] = [rule.get("left"), rule.get("right")];
  const id = facts.declare(matcher, { kind: "callback", bodiless: true });
  const definition = facts.definition(id);
  const tokens = matcher.children.slice(1, -1).filter((token) => token.type !== "," && !token.isComment);
  const isPlainList = tokens.every(({ type }) => type === "token_binding_pattern");
  facts.inside(id, () => {
    const parameters = (isPlainList ? tokens : []).map((binding) => {
      const generic = facts.declare(binding, { kind: "typeParameter" });
      definition.typeParameters = [...(definition.typeParameters ?? []), generic];
      const type = reader.instance(facts.add(["definition", generic]));
      return facts.declare(binding, { kind: "parameter", nameNode: binding.get("name"), type });
    });
    definition.parameters = isPlainList
      ? parameters
      : [facts.declare(matcher, { kind: "parameter", rest: "positional" })];
    facts.flow.isolated(() => {
      const value = reader.use(readTokens(reader, body, true), "passed");
      definition.returns = isPlainList ? value : UNKNOWN;
    });
  });
  return facts.add(["definition", id]);
}

import type { FactsBuilder } from "../../../syntax/builder.js";
import { commentsAbove } from "../../../syntax/comments.js";
import type { Definition } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";

/** The span of a declaration, with its keyword where it is not in a group, and what its comment says. */
export function headerOf(facts: FactsBuilder, node: SyntaxNode): Partial<Definition> {
  const { parent } = node;
  const outer = parent && /^(type|var|const)_declaration$/.test(parent.type) && !parent.has("(") ? parent : node;
  const doc = commentsAbove(outer, facts.lines);
  const isDeprecated = doc && /^\W*Deprecated:/m.test(facts.lines.text.slice(...doc));
  return { start: outer.start, end: outer.end, doc, deprecated: isDeprecated || undefined };
}

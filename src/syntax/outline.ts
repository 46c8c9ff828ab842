import type { FactsBuilder } from "./builder.js";
import { commentsAbove } from "./comments.js";
import { UNKNOWN } from "./expr.js";
import { isType } from "./facts.js";
import type { SyntaxNode } from "./node.js";

const IDENTIFIER = /(^|_)(identifier|name|constant)$/;

/** Facts from the queries alone: definitions, and names that are bound to nothing. */
export function readOutline(node: SyntaxNode, builder: FactsBuilder, name?: SyntaxNode): void {
  if (!node.defines) {
    if (node.children.length === 0 && node !== name && node.named && IDENTIFIER.test(node.type)) {
      builder.refer(node.text, node.start, "value", UNKNOWN);
    }
    for (const child of node.children) readOutline(child, builder, name);
    return;
  }
  const { kind, name: nameNode } = node.defines;
  const body = node.get("body") ?? node.parts.findLast((part) => /body|block|_list$/.test(part.type));
  const isMember = isType(builder.definition(builder.current));
  const firstLineEnd = builder.lines.startOf(builder.lines.lineAt(nameNode.start) + 1);
  const id = builder.declare(node, {
    kind: isMember && kind === "function" ? "method" : kind,
    nameNode,
    scope: null,
    member: isMember || undefined,
    signature: [node.start, body && body.start > nameNode.start ? body.start : Math.min(node.end, firstLineEnd)],
    doc: commentsAbove(node, builder.lines),
  });
  if (body) builder.noteStatements(id, body);
  builder.inside(id, () => {
    for (const child of node.children) readOutline(child, builder, nameNode);
  });
}

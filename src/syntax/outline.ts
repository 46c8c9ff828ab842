import type { FactsBuilder } from "./builder.js";
import { commentsAbove } from "./comments.js";
import { UNKNOWN } from "./expr.js";
import { isType } from "./facts.js";
import type { SyntaxNode } from "./node.js";

const IDENTIFIER = /(^|_)(identifier|name|constant)$/;
const IMPORT = /^(import_|using_directive|namespace_use_|preproc_include)/;

/** Facts from the queries alone: definitions, and names that are bound to nothing. `name` is that of the definition being read. */
export function readOutline(node: SyntaxNode, builder: FactsBuilder, name?: SyntaxNode): void {
  if (node === name || IMPORT.test(node.type)) return;
  if (node.defines) readDefinition(node, node.defines, builder);
  else if (node.children.length > 0) for (const child of node.children) readOutline(child, builder, name);
  else if (node.named && IDENTIFIER.test(node.type) && node.field !== "declarator")
    builder.refer(node.text, node.start, "value", UNKNOWN);
}

function readDefinition(
  node: SyntaxNode,
  { kind, name: nameNode }: NonNullable<SyntaxNode["defines"]>,
  builder: FactsBuilder,
): void {
  const { lines } = builder;
  const body =
    node.get("body") ?? node.parts.findLast((part) => /body|block|accessor_list|arrow_expression/.test(part.type));
  const [name = "", qualifier] = nameNode.text
    .replace(/(?<=\w)<.*?>/gs, "")
    .split("::")
    .reverse();
  const isMember = isType(builder.definition(builder.current)) || qualifier !== undefined;
  const firstLineEnd = lines.startOf(lines.lineAt(nameNode.start) + 1);
  const id = builder.declare(node, {
    kind: isMember && kind === "function" ? "method" : kind,
    name,
    nameNode,
    scope: null,
    owner: qualifier ? builder.lookup(qualifier, nameNode.start) : undefined,
    signature: [node.start, body && body.start > nameNode.start ? body.start : Math.min(node.end, firstLineEnd)],
    doc: commentsAbove(node, lines),
  });
  if (body) builder.noteStatements(id, body);
  builder.inside(id, () => {
    for (const child of node.children) readOutline(child, builder, nameNode);
  });
}

import type { Declaration } from "../../../syntax/builder.js";
import { commentsAbove } from "../../../syntax/comments.js";
import type { Span } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import type { Reader } from "./reader.js";

const DOC_COMMENT = /^\/(\/\/(?!\/)|\*\*(?![*/]))/;

/** The attributes and comments before a node, in order. */
function preamble(node: SyntaxNode): SyntaxNode[] {
  const siblings = node.parent?.children ?? [];
  const end = node.index;
  let start = end;
  while (siblings[start - 1]?.isComment || siblings[start - 1]?.type === "attribute_item") start--;
  return siblings.slice(start, end);
}

/** What stands inside each `#[…]` before a node. */
export function attributesOf(node: SyntaxNode): string[] {
  return preamble(node).flatMap((each) => (each.isComment ? [] : (each.firstPart?.text ?? [])));
}

export function isConditional(node: SyntaxNode): boolean {
  return attributesOf(node).some((attribute) => /^cfg\s*\(/.test(attribute));
}

/** The start of a declaration with its attributes, its doc comment, and whether it is deprecated. */
export function headerOf({ facts }: Reader, node: SyntaxNode): Partial<Declaration> {
  const before = preamble(node);
  const attributes = before.filter((each) => !each.isComment);
  const first = attributes[0] ?? node;
  const header: Partial<Declaration> = { start: first.start };
  const doc = docAmong(before) ?? commentsAbove(first, facts.lines);
  if (doc && !facts.lines.text.startsWith("//!", doc[0])) header.doc = doc;
  if (attributes.some(({ text }) => /^#\[\s*deprecated\b/.test(text))) header.deprecated = true;
  return header;
}

/** The first run of doc comments, which attributes may precede or interrupt. */
function docAmong(nodes: SyntaxNode[]): Span | undefined {
  let span: Span | undefined;
  for (const node of nodes) {
    if (node.isComment && DOC_COMMENT.test(node.text)) span = [span?.[0] ?? node.start, node.end];
    else if (span) break;
  }
  return span;
}

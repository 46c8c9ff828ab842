import type { Span } from "./facts.js";
import type { Lines } from "./lines.js";
import type { SyntaxNode } from "./node.js";

/** The run of comments that ends on the line above `node`, or on its own line. */
export function commentsAbove(node: SyntaxNode, lines: Lines): Span | undefined {
  let span: Span | undefined;
  let line = lines.lineAt(node.start);
  for (let comment = node.previous; comment?.isComment; comment = comment.previous) {
    if (lines.lineAt(comment.end - 1) < line - 1) break;
    line = lines.lineAt(comment.start);
    const trailsCode = lines.text.slice(lines.startOf(line), comment.start).trim() !== "";
    if (trailsCode) break;
    span = [comment.start, span?.[1] ?? comment.end];
  }
  return span;
}

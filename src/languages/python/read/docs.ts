import { commentsAbove } from "../../../syntax/comments.js";
import type { Span } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import type { Reader } from "./reader.js";

/** The string that a statement consists of. Only triple quotes are left on it, being known as a comment's marks. */
export function docstring(statement: SyntaxNode | undefined): Span | undefined {
  const string = statement?.type === "expression_statement" ? statement.firstPart : undefined;
  if (string?.type !== "string") return undefined;
  const shown = /("""|''')$/.test(string.find("string_start")?.text ?? "") ? string : string.find("string_content");
  return shown && [shown.start, shown.end];
}

/** A variable is described by the string below it, or by the comments above. */
export function docAround({ facts }: Reader, node: SyntaxNode): Span | undefined {
  const statement = node.parent?.type === "expression_statement" ? node.parent : node;
  return docstring(statement.next) ?? commentsAbove(statement, facts.lines);
}

/** Only at the start of a docstring: further down, the word is as often about one parameter. */
export function saysDeprecated({ facts }: Reader, doc: Span | undefined): boolean {
  const text = doc ? facts.lines.text.slice(...doc) : "";
  return /^[ru]?["'\s]*(\.\. deprecated::|[[(*]*deprecated\b[\])*]*\s*([:.,;!-]|since|in |use|alias|\n|"|$))/i.test(
    text,
  );
}

/** Whether the first thing that a function does is to warn that it, rather than some option, is deprecated. */
export function warnsOfDeprecation(reader: Reader, first: SyntaxNode | undefined, name: string): boolean {
  const call = first?.firstPart;
  if (!call || reader.formOf(call.get("function")) !== "warn") return false;
  const { text } = call;
  const subjects: string[] = text.match(/\p{ID_Continue}+/gu) ?? [];
  return /deprecat/i.test(text) && (subjects.includes(name) || /\bthis (class|function|method|property)\b/i.test(text));
}

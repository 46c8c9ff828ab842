import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import { readDocTypeText } from "./jsdoc-types.js";
import type { Reader } from "./reader.js";
import { readType } from "./types.js";

export interface Tag {
  tag: string;
  /** The text between the braces, and where it starts in the file. */
  type: string;
  typeStart: number;
  /** What follows on the line. */
  rest: string;
  start: number;
  end: number;
}

/** Functions, records, tuples, lookups and intersections, which are written as in TypeScript. */
const TYPESCRIPT_SYNTAX = /=>|[{&]|\[[^\]]/;
const ALIAS = "type T=";

export function typeOf(reader: Reader, { type, typeStart }: Tag): ExprId {
  if (!type) return UNKNOWN;
  const tree = TYPESCRIPT_SYNTAX.test(type)
    ? reader.parsePart(ALIAS + withoutMargins(type).replace(/=$/, ""), typeStart - ALIAS.length)
    : undefined;
  const node = tree?.damage === 0 ? tree.root.firstPart?.get("value") : undefined;
  return node ? readType(reader, node) : readDocTypeText(reader.facts, withoutMargins(type), typeStart);
}

/** Blanks the star that starts each line of a comment. */
export function withoutMargins(text: string): string {
  return text.replace(/(\n[ \t]*)\*/g, "$1 ");
}

export function nameIn(tag: Tag): string {
  return /^\[?([\w$.]+)/.exec(tag.rest)?.[1] ?? "";
}

export function isOptional(tag: Tag): boolean {
  return tag.rest.startsWith("[") || tag.type.endsWith("=");
}

export function tagsIn({ facts }: Reader, start: number, end: number): Tag[] {
  const text = facts.lines.text.slice(start, end);
  const tags: Tag[] = [];
  for (const match of text.matchAll(/(?<=[\s*])@(\w+)[ \t]*/g)) {
    const open = match.index + match[0].length;
    const close = text[open] === "{" ? closingBrace(text, open) : open;
    const rest = /^}?[ \t]*([^\n]*?)[ \t]*(?:\*\/|\n|$)/.exec(text.slice(close, close + 200));
    const type = text.slice(open + 1, close);
    const span = { start: start + match.index, end: start + close + (rest?.[0].trimEnd().length ?? 0) };
    tags.push({ tag: match[1] ?? "", type, typeStart: start + open + 1, rest: rest?.[1] ?? "", ...span });
  }
  return tags;
}

function closingBrace(text: string, open: number): number {
  let depth = 0;
  for (let at = open; at < text.length; at++) {
    if (text[at] === "{") depth++;
    else if (text[at] === "}" && --depth === 0) return at;
  }
  return open;
}

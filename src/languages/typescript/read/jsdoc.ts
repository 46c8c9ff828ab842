import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { Definition } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readDocTypeText } from "./jsdoc-types.js";
import type { Reader } from "./reader.js";

export interface DocTags {
  parameters: Map<string, { type: ExprId; optional: boolean }>;
  returns?: ExprId;
}

interface Tag {
  tag: string;
  /** The text between the braces, and where it starts in the file. */
  type: string;
  typeStart: number;
  /** What follows on the line. */
  rest: string;
  start: number;
  end: number;
}

const NO_TAGS: DocTags = { parameters: new Map() };

/** Reads the tags above the function or class being read. Their types count in JavaScript only. */
export function readDocTags(reader: Reader, definition: Definition): DocTags {
  if (!definition.doc) return NO_TAGS;
  const { facts } = reader;
  const tags: DocTags = { parameters: new Map() };
  for (const tag of tagsIn(reader, ...definition.doc)) {
    if (tag.tag === "throws" && /^[\w$.]+$/.test(tag.type))
      definition.throws = [...(definition.throws ?? []), tag.type];
    if (!reader.isJavaScript) continue;
    if (tag.tag === "template") {
      const names = tag.rest.match(/^\[?[\w$]+(\s*,\s*[\w$]+)*/)?.[0].match(/[\w$]+/g) ?? [];
      const place = { start: tag.start, end: tag.end, line: facts.lines.lineAt(tag.start) };
      const ids = names.map((name) => facts.declare(place, { kind: "typeParameter", name }));
      definition.typeParameters = [...(definition.typeParameters ?? []), ...ids];
    } else if (tag.tag === "param" && tag.type) {
      const optional = tag.rest.startsWith("[") || tag.type.endsWith("=");
      tags.parameters.set(nameIn(tag), { type: typeOf(reader, tag), optional });
    } else if ((tag.tag === "returns" || tag.tag === "return") && tag.type) {
      tags.returns = typeOf(reader, tag);
    }
  }
  return tags;
}

/** The `@type` above a variable or a field. */
export function readDocType(reader: Reader, definition: Definition): ExprId | undefined {
  return definition.doc && typeTagIn(reader, ...definition.doc);
}

/** The `@type` before a parenthesised expression, which casts it. */
export function readDocCast(reader: Reader, node: SyntaxNode): ExprId | undefined {
  const comment = reader.isJavaScript ? node.previous : undefined;
  return comment?.isComment ? typeTagIn(reader, comment.start, comment.end) : undefined;
}

/** Declares the types that a comment's `@typedef` tags name, with their `@property` fields. */
export function readTypedefs(reader: Reader, comment: SyntaxNode): void {
  if (!reader.isJavaScript || !comment.text.includes("@typedef")) return;
  const { facts } = reader;
  let parent: number | undefined;
  for (const tag of tagsIn(reader, comment.start, comment.end)) {
    const name = nameIn(tag);
    if (tag.tag === "typedef" && name) {
      const imported = /^import\(["']([^"']+)["']\)(?:\.([\w$]+))?$/.exec(tag.type);
      if (imported) {
        const module = facts.module(imported[1] ?? "", comment);
        const type = imported[2] ? facts.add(["member", module, imported[2]]) : module;
        parent = facts.declare(tag, { kind: "import", name, type });
      } else {
        const isRecord = /^(object)?$/i.test(tag.type);
        const details = isRecord
          ? { kind: "interface" as const }
          : { kind: "type" as const, type: typeOf(reader, tag) };
        parent = facts.declare(comment, {
          ...details,
          name,
          line: facts.lines.lineAt(tag.start),
          signature: [tag.start, tag.end],
        });
      }
      facts.facts.exports.push({ name, target: facts.add(["definition", parent]) });
    } else if ((tag.tag === "property" || tag.tag === "prop") && parent !== undefined) {
      const optional = tag.rest.startsWith("[") || tag.type.endsWith("=") || undefined;
      facts.declare(tag, {
        kind: "field",
        name,
        parent,
        member: true,
        scope: null,
        optional,
        type: typeOf(reader, tag),
      });
    }
  }
}

function typeTagIn(reader: Reader, start: number, end: number): ExprId | undefined {
  const tag = reader.isJavaScript ? tagsIn(reader, start, end).find(({ tag }) => tag === "type") : undefined;
  return tag && typeOf(reader, tag);
}

function typeOf(reader: Reader, tag: Tag): ExprId {
  return tag.type ? readDocTypeText(reader.facts, tag.type, tag.typeStart) : UNKNOWN;
}

function nameIn(tag: Tag): string {
  return /^\[?([\w$.]+)/.exec(tag.rest)?.[1] ?? "";
}

function tagsIn({ facts }: Reader, start: number, end: number): Tag[] {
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

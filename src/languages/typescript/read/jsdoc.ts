import type { ExprId } from "../../../syntax/expr.js";
import type { Definition } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { isOptional, nameIn, tagsIn, typeOf } from "./jsdoc-tags.js";
import type { Reader } from "./reader.js";

export interface DocTags {
  parameters: Map<string, { type: ExprId; optional: boolean }>;
  returns?: ExprId;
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
      tags.parameters.set(nameIn(tag), { type: typeOf(reader, tag), optional: isOptional(tag) });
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

function typeTagIn(reader: Reader, start: number, end: number): ExprId | undefined {
  const tag = reader.isJavaScript ? tagsIn(reader, start, end).find(({ tag }) => tag === "type") : undefined;
  return tag && typeOf(reader, tag);
}

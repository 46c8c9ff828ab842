import { BUILTIN, type ExprId } from "../../../syntax/expr.js";
import type { Definition } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { isOptional, nameIn, type Tag, tagsIn, typeOf } from "./jsdoc-tags.js";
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
      tags.returns = readResult(reader, tag, definition);
    }
  }
  return tags;
}

/** `never`, `asserts value` and `value is Type` say what a call proves. */
function readResult(reader: Reader, tag: Tag, definition: Definition): ExprId {
  if (/^(?:never$|asserts\s)/.test(tag.type)) definition.asserts = true;
  const subject = /^(?:asserts\s+)?[\w$]+\s+is\s+/.exec(tag.type)?.[0].length;
  if (subject !== undefined)
    definition.predicate = typeOf(reader, {
      ...tag,
      type: tag.type.slice(subject),
      typeStart: tag.typeStart + subject,
    });
  return subject !== undefined || definition.asserts ? BUILTIN : typeOf(reader, tag);
}

/** The `@type` above a variable or a field. */
export function readDocType(reader: Reader, definition: Definition): ExprId | undefined {
  return definition.doc && typeTagIn(reader, ...definition.doc);
}

/** The `@type` before a parenthesised expression, which casts it. */
export function readDocCast(reader: Reader, node: SyntaxNode): ExprId | undefined {
  if (!reader.isJavaScript) return undefined;
  // The grammar puts a comment before the largest node that starts there.
  let outer = node;
  while (outer.parent?.start === node.start) outer = outer.parent;
  const comment = outer.previous;
  return comment?.isComment ? typeTagIn(reader, comment.start, comment.end) : undefined;
}

function typeTagIn(reader: Reader, start: number, end: number): ExprId | undefined {
  const tag = reader.isJavaScript ? tagsIn(reader, start, end).find(({ tag }) => tag === "type") : undefined;
  return tag && typeOf(reader, tag);
}

import type { DefinitionId } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { isOptional, nameIn, type Tag, tagsIn, typeOf, withoutMargins } from "./jsdoc-tags.js";
import { readImport } from "./modules.js";
import type { Reader } from "./reader.js";

const DECLARING_TAG = /@(?:typedef|callback|import)\b/;
const IMPORT = /^import\b[^'"@]*["'][^'"\n]+["']/;

/** Declares what a comment's `@import`, `@typedef` and `@callback` tags name. */
export function readDocDeclarations(reader: Reader, comment: SyntaxNode): void {
  if (!reader.isJavaScript || !DECLARING_TAG.test(comment.text)) return;
  const { facts } = reader;
  const tags = tagsIn(reader, comment.start, comment.end);
  for (const [position, tag] of tags.entries()) {
    if (tag.tag === "import") readDocImport(reader, comment, tag);
    if (!isNamedType(tag)) continue;
    const next = tags.findIndex((other, at) => at > position && isNamedType(other));
    const parts = tags.slice(position + 1, next < 0 ? undefined : next);
    const id = (tag.tag === "callback" ? readCallback : readTypedef)(reader, comment, tag, parts);
    facts.facts.exports.push({ name: nameIn(tag), target: facts.add(["definition", id]) });
  }
}

function isNamedType(tag: Tag): boolean {
  return (tag.tag === "typedef" || tag.tag === "callback") && nameIn(tag) !== "";
}

function readDocImport(reader: Reader, comment: SyntaxNode, tag: Tag): void {
  const start = tag.start + "@".length;
  const statement = IMPORT.exec(withoutMargins(comment.text.slice(start - comment.start)))?.[0];
  const tree = statement === undefined ? undefined : reader.parsePart(statement, start);
  if (tree?.damage === 0 && tree.root.firstPart) readImport(reader, tree.root.firstPart);
}

function readTypedef(reader: Reader, comment: SyntaxNode, tag: Tag, parts: Tag[]): DefinitionId {
  const { facts } = reader;
  const imported = /^import\(["']([^"']+)["']\)(?:\.([\w$]+))?$/.exec(tag.type);
  if (imported) {
    const module = facts.module(imported[1] ?? "", comment);
    const type = imported[2] ? facts.add(["member", module, imported[2]]) : module;
    return facts.declare(tag, { kind: "import", name: nameIn(tag), type });
  }
  const isRecord = /^(object)?$/i.test(tag.type);
  const id = declareType(reader, comment, tag, isRecord ? "interface" : "type");
  facts.inside(id, () => {
    if (!isRecord) facts.definition(id).type = typeOf(reader, tag);
    for (const part of parts.filter(({ tag }) => tag === "property" || tag === "prop")) {
      const optional = isOptional(part) || undefined;
      const field = facts.declare(part, { kind: "field", name: nameIn(part), member: true, scope: null, optional });
      facts.definition(field).type = facts.inside(field, () => typeOf(reader, part));
    }
  });
  return id;
}

function readCallback(reader: Reader, comment: SyntaxNode, tag: Tag, parts: Tag[]): DefinitionId {
  const { facts } = reader;
  const id = declareType(reader, comment, tag, "type");
  const callback = facts.declare(tag, { kind: "callback", parent: id, bodiless: true });
  facts.definition(id).type = facts.add(["definition", callback]);
  facts.inside(callback, () => {
    const definition = facts.definition(callback);
    // A dotted name describes a field of a parameter.
    const parameters = parts.filter((part) => part.tag === "param" && !nameIn(part).includes("."));
    definition.parameters = parameters.map((part) =>
      facts.declare(part, {
        kind: "parameter",
        name: nameIn(part),
        type: typeOf(reader, part),
        optional: isOptional(part) || undefined,
        rest: part.type.startsWith("...") ? "positional" : undefined,
      }),
    );
    const result = parts.find(({ tag }) => tag === "returns" || tag === "return");
    if (result) definition.returns = typeOf(reader, result);
  });
  return id;
}

function declareType({ facts }: Reader, comment: SyntaxNode, tag: Tag, kind: "interface" | "type"): DefinitionId {
  const line = facts.lines.lineAt(tag.start);
  return facts.declare(comment, { kind, name: nameIn(tag), line, signature: [tag.start, tag.end] });
}

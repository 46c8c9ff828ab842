import type { DefinitionId, ExprId } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import type { Decorator } from "./decorators.js";
import { argumentsOf, keywordIn, partsOf, type Reader } from "./reader.js";

const RECORD_DECORATORS = /dataclass$|^(attrs|define|frozen|mutable|s)$/;
const FIELD_MAKERS = /^(Field|field|attrib|ib)$/;

interface Field {
  id: DefinitionId;
  node: SyntaxNode;
}

/** A field as a keyword or a key names it. The quotes keep `options["items"]` apart from `options.items`. */
export function keyName(name: string): string {
  return `"${name}"`;
}

/** Adds to the class being read a member that its source does not spell. */
export function declareHidden({ facts, owner }: Reader, name: string, value: ExprId, at = owner): void {
  const span = { start: at.start, end: at === owner ? at.start : at.end };
  facts.declare(span, { kind: "field", name, line: at.line, value, member: true, implicit: true, scope: null });
}

/** Dataclasses, named tuples, typed dictionaries and pydantic models are made from their annotated fields. */
export function readRecord(
  reader: Reader,
  node: SyntaxNode,
  { forms, decorators }: { forms: string[]; decorators: Decorator[] },
): void {
  const { facts, frame } = reader;
  const decorator = decorators.find(({ form }) => RECORD_DECORATORS.test(form));
  // Any base may be a record itself, so its subclass's fields can be keywords too.
  if (frame.scope.own("__init__") !== undefined || (!decorator && forms.length === 0)) return;
  if (frame.scope.own("__new__") !== undefined) {
    // It takes the place of the constructor that a base's fields would make.
    Object.assign(facts.definition(declareConstructor(reader)), { parameters: [], wrapped: true });
    return;
  }
  const fields = fieldsOf(reader, node);
  for (const [position, { id }] of fields.entries()) {
    const field = facts.definition(id);
    declareHidden(reader, keyName(field.name), facts.add(["definition", id]), field);
    if (forms[0] === "NamedTuple") declareHidden(reader, String(position), facts.add(["definition", id]), field);
  }
  const isModel = forms[0] === "BaseModel" || forms[0] === "TypedDict";
  if (!decorator && !isModel && forms[0] !== "NamedTuple") return;
  if (keywordIn(decorator?.args ?? [], "init")?.type === "false") return;
  const id = declareConstructor(reader);
  // Inherited fields come first, and a model may take aliases, extra keywords or a whole mapping.
  if (isModel || (decorator && (forms.length > 0 || decorator.form !== "dataclass")))
    facts.definition(id).wrapped = true;
  let keywordOnly = isModel || keywordIn(decorator?.args ?? [], "kw_only")?.type === "true";
  facts.definition(id).parameters = fields.flatMap((field) => {
    const isMarker = /\bKW_ONLY$/.test(field.node.get("type")?.text ?? "");
    keywordOnly ||= isMarker;
    return isMarker ? [] : parameterFor(reader, field, id, keywordOnly);
  });
}

function declareConstructor({ facts, owner }: Reader): DefinitionId {
  return facts.declare(
    { start: owner.start, end: owner.start },
    { kind: "constructor", name: "__init__", line: owner.line, member: true, implicit: true, scope: null },
  );
}

function fieldsOf({ frame }: Reader, node: SyntaxNode): Field[] {
  return partsOf(node.get("body")).flatMap(({ firstPart }) => {
    const annotation = firstPart?.type === "assignment" ? firstPart.get("type") : undefined;
    const id =
      annotation && !/\bClassVar\b/.test(annotation.text)
        ? frame.scope.own(firstPart?.get("left")?.text ?? "")
        : undefined;
    return firstPart && id !== undefined ? [{ id, node: firstPart }] : [];
  });
}

function parameterFor(reader: Reader, { id, node }: Field, parent: DefinitionId, keywordOnly: boolean): DefinitionId[] {
  const { name, type } = reader.facts.definition(id);
  const initial = node.get("right");
  const isMade = initial?.type === "call" && FIELD_MAKERS.test(reader.formOf(initial.get("function")));
  const options = isMade ? argumentsOf(initial) : [];
  if (keywordIn(options, "init")?.type === "false") return [];
  const hasDefault = isMade
    ? options.some(({ type, text }) => type !== "keyword_argument" || /^(default|factory)/.test(text))
    : initial !== undefined;
  const ownChoice = keywordIn(options, "kw_only");
  return [
    reader.facts.declare(node, {
      kind: "parameter",
      name,
      type,
      parent,
      scope: null,
      ...(hasDefault && { optional: true }),
      ...((ownChoice ? ownChoice.type === "true" : keywordOnly) && { keywordOnly: true }),
    }),
  ];
}

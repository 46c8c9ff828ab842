import { getOrCreate } from "../../../support/collections.js";
import { BUILTIN, type DefinitionId, type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readExpression } from "./expressions.js";
import { readPath, segmentsOf } from "./paths.js";
import type { Reader } from "./reader.js";

/** A value in one of these has all its members, and is called or awaited as if it stood alone. */
const TRANSPARENT = new Set(["Box", "Pin", "Arc", "Rc"]);
/** Bounds that bring no member worth following. */
const MARKERS = /^(Send|Sync|Unpin|Sized|Copy|Clone|(Partial)?(Eq|Ord)|Hash|Debug|Display)$/;

/** The prelude declares their associated types as parameters. */
const PRELUDE_TRAITS = /(Iterator|Future|Stream)$/;

/** A value of a written type. `items` is what a collection in it holds, where `_` leaves that to be inferred. */
export function readType(reader: Reader, node: SyntaxNode | undefined, items: ExprId = UNKNOWN): ExprId {
  const { facts } = reader;
  switch (node?.type) {
    case "type_identifier":
    case "scoped_type_identifier":
    case "identifier":
    case "scoped_identifier":
      if (node.text === "_") return items;
      if (node.text === "Self") return reader.self?.value ?? UNKNOWN;
      return callableBound(reader, node) ?? reader.instance(readPath(reader, node, "type"));
    case "generic_type":
    case "generic_type_with_turbofish":
      return readGenericType(reader, node, items);
    case "reference_type":
    case "pointer_type":
    case "higher_ranked_trait_bound":
      return readType(reader, node.get("type"), items);
    case "qualified_type":
      return reader.either(readType(reader, node.get("type")), readType(reader, node.get("alias")));
    case "array_type":
      readExpression(reader, node.get("length"));
      return facts.table.builtin("Vec", readType(reader, node.get("element"), items));
    case "tuple_type": {
      const parts = node.parts.map((part) => readType(reader, part));
      return node.has(",") ? facts.add(["tuple", parts]) : (parts[0] ?? UNKNOWN);
    }
    case "abstract_type":
    case "dynamic_type":
    case "bounded_type":
      return readBounds(reader, [node]);
    case "function_type":
      return readFunctionType(reader, node);
    case "primitive_type":
      // Named, since a trait can be implemented for it.
      return facts.table.builtin(node.text);
    case "unit_type":
    case "never_type":
      return BUILTIN;
    case "macro_invocation":
    case "block":
      readExpression(reader, node);
      return UNKNOWN;
    default:
      return UNKNOWN;
  }
}

function readGenericType(reader: Reader, node: SyntaxNode, items: ExprId): ExprId {
  const path = node.get("type");
  if (!path) return UNKNOWN;
  const name = lastSegment(path);
  const type = readPath(reader, path, "type");
  const typeArguments = readTypeArguments(reader, node, items, name);
  const isImplemented = node.parent?.type === "impl_item" || node.field === "path";
  const isTransparent = TRANSPARENT.has(name) && !isImplemented && typeArguments.length === 1;
  if (isTransparent) return typeArguments[0] ?? UNKNOWN;
  const instance = reader.instance(type, typeArguments);
  return PRELUDE_TRAITS.test(name) ? instance : withAssociatedTypes(reader, node, instance, typeArguments);
}

/** In `Collector<Fruit = T>`, the binding hides the trait's own declaration of `Fruit`. */
function withAssociatedTypes(reader: Reader, node: SyntaxNode, trait: ExprId, typeArguments: ExprId[]): ExprId {
  const { facts } = reader;
  const bindings = typeArgumentsIn(node).flatMap((part, position) => {
    const nameNode = part.type === "type_binding" ? part.get("name") : undefined;
    return nameNode ? { part, nameNode, type: typeArguments[position] } : [];
  });
  if (bindings.length === 0) return trait;
  const holder = facts.declare(node, { kind: "object", scope: null, local: true });
  for (const { part, nameNode, type } of bindings) {
    facts.refer(nameNode.text, nameNode.start, "type", reader.member(trait, nameNode.text));
    facts.inside(holder, () => facts.declare(part, { kind: "type", nameNode, type, member: true, static: true }));
  }
  return facts.add(["narrowed", trait, reader.instance(facts.add(["definition", holder]))]);
}

function typeArgumentsIn(node: SyntaxNode): SyntaxNode[] {
  return (node.get("type_arguments")?.parts ?? []).filter(({ type }) => type !== "lifetime" && type !== "trait_bounds");
}

/** The arguments in `<…>`. `Item = T` counts as one, which is how the prelude declares such traits. */
export function readTypeArguments(reader: Reader, node: SyntaxNode, items: ExprId = UNKNOWN, holder = ""): ExprId[] {
  const { facts } = reader;
  return typeArgumentsIn(node).map((part, position) => {
    if (part.type === "type_binding") return readType(reader, part.get("type"));
    if (items === UNKNOWN) return readType(reader, part);
    if (holder.endsWith("Map")) return readType(reader, part, tupleItem(reader, items, position));
    if (position > 0) return readType(reader, part);
    return readType(reader, part, holder === "Result" || holder === "Option" ? facts.add(["unwrap", items]) : items);
  });
}

export function tupleItem({ facts }: Reader, tuple: ExprId, position: number | string): ExprId {
  return facts.add(["index", tuple, facts.add(["literal", String(position)])]);
}

/** A value of which only its traits are known. */
export function readBounds(reader: Reader, nodes: SyntaxNode[]): ExprId {
  const traits = readTraits(reader, nodes);
  return traits.length > 1 ? reader.facts.add(["intersection", traits]) : (traits[0] ?? BUILTIN);
}

export function readTraits(reader: Reader, nodes: SyntaxNode[]): ExprId[] {
  return nodes.flatMap(traitsIn).flatMap((node) => {
    const trait = readType(reader, node);
    return trait === UNKNOWN || MARKERS.test(lastSegment(node)) ? [] : [trait];
  });
}

function traitsIn(node: SyntaxNode): SyntaxNode[] {
  const isList = node.type === "bounded_type" || node.type === "abstract_type" || node.type === "dynamic_type";
  return isList ? node.parts.flatMap(traitsIn) : [node];
}

export function lastSegment(node: SyntaxNode): string {
  const path = node.type.startsWith("generic_type") ? node.get("type") : node;
  return (path && segmentsOf(path).at(-1)?.text) ?? "";
}

/** Declares the type parameters of the current definition, with their bounds from `<…>` and from `where`. */
export function readGenerics(reader: Reader, node: SyntaxNode): void {
  const { facts } = reader;
  const bounds = new Map<DefinitionId, SyntaxNode[]>();
  const ids = (node.get("type_parameters")?.parts ?? []).flatMap((part) => {
    if (part.type !== "type_parameter" && part.type !== "const_parameter") return [];
    const id = facts.declare(part, { kind: "typeParameter", nameNode: part.get("name") });
    bounds.set(id, part.get("bounds")?.parts ?? []);
    if (part.get("default_type")) facts.definition(id).value = readType(reader, part.get("default_type"));
    return id;
  });
  if (ids.length > 0) facts.definition(facts.current).typeParameters = ids;
  for (const predicate of node.find("where_clause")?.parts ?? []) {
    const [left, written = []] = [predicate.get("left"), predicate.get("bounds")?.parts];
    const id = left && typeParameterNamed(reader, left);
    if (id !== undefined) getOrCreate(bounds, id, () => []).push(...written);
    else readTraits(reader, left ? [left, ...written] : written);
  }
  for (const [id, written] of bounds) {
    const parameter = facts.definition(id);
    if (written.length === 0) continue;
    const bound = readBounds(reader, written);
    const isCallable = written.some((each) => (each.get("type") ?? each).type === "function_type");
    if (isCallable && parameter.parent === facts.current) reader.callableBounds.set(id, bound);
    parameter.type = parameter.type === undefined ? bound : facts.add(["intersection", [parameter.type, bound]]);
  }
}

function typeParameterNamed({ facts }: Reader, node: SyntaxNode): DefinitionId | undefined {
  return facts.scope.lookup(node.text, 0, (id) => facts.definition(id).kind === "typeParameter");
}

/** With `F: Fn(A) -> B`, an `F` is read as that signature, from which a closure's parameters get their types. */
function callableBound(reader: Reader, node: SyntaxNode): ExprId | undefined {
  const id = reader.callableBounds.size > 0 ? typeParameterNamed(reader, node) : undefined;
  return id === undefined ? undefined : reader.callableBounds.get(id);
}

function readFunctionType(reader: Reader, node: SyntaxNode): ExprId {
  const { facts } = reader;
  const types = (node.get("parameters")?.parts ?? []).map((part) => {
    return readType(reader, part.type === "parameter" ? part.get("type") : part);
  });
  const result = node.get("return_type") ? readType(reader, node.get("return_type")) : BUILTIN;
  const returns = node.get("trait")?.text.startsWith("Async") ? facts.table.builtin("Future", result) : result;
  const id = facts.declare(node, { kind: "callback", bodiless: true, returns });
  facts.definition(id).parameters = facts.inside(id, () =>
    types.map((type) => facts.declare(node, { kind: "parameter", type })),
  );
  return facts.add(["definition", id]);
}

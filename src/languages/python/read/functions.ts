import { BUILTIN, type DefinitionId, type ExprId, NULL, UNKNOWN } from "../../../syntax/expr.js";
import type { Definition, DefinitionKind, Exit } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { Scope } from "../../../syntax/scope.js";
import {
  type Decorator,
  decoratorsOf,
  deprecates,
  makesProperty,
  mayChangeSignature,
  outerNode,
  readDecorators,
} from "./decorators.js";
import { docstring, saysDeprecated } from "./docs.js";
import { readExpression } from "./expressions.js";
import { fixturesTaken, offerFixture } from "./fixtures.js";
import { bindTypeVariables, readTypeParameters } from "./generics.js";
import { bindReceiver, declareParameters, readParameters } from "./parameters.js";
import { argumentsOf, partsOf, type Reader } from "./reader.js";
import { readBlock } from "./statements.js";
import { genericParts, readType, unquoted } from "./types.js";

const CLASS_METHODS = new Set(["__new__", "__init_subclass__", "__class_getitem__"]);

export function readFunction(reader: Reader, node: SyntaxNode, nameNode: SyntaxNode): void {
  const { facts, isInClassBody: isMethod } = reader;
  const [list, annotation, body] = [node.get("parameters"), node.get("return_type"), node.get("body")];
  const decorators = decoratorsOf(reader, node);
  const has = (form: string) => decorators.some((decorator) => decorator.form === form);
  const doc = docstring(body?.firstPart);
  const statements = partsOf(body).slice(doc ? 1 : 0);
  const takesClass = has("classmethod") || has("classproperty") || CLASS_METHODS.has(nameNode.text);
  const id = facts.declare(outerNode(node), {
    kind: kindOf(nameNode.text, isMethod, decorators),
    nameNode,
    signature: [(node.get("type_parameters") ?? list ?? node).start, (annotation ?? list ?? node).end],
    doc,
    ...(isMethod && { member: true, visibleFrom: node.end }),
    ...(isMethod && (takesClass || has("staticmethod")) && { static: true }),
    ...(isMethod && /^__.*[^_]_?$/.test(nameNode.text) && { private: true }),
    ...((has("overload") || statements[0]?.text === "...") && { bodiless: true }),
    ...((decorators.some(mayChangeSignature) || nameNode.text === "__new__") && { wrapped: true }),
    ...((decorators.some(deprecates) ||
      saysDeprecated(reader, doc) ||
      warnsOfDeprecation(reader, statements[0], nameNode)) && {
      deprecated: true,
    }),
  });
  const definition = facts.definition(id);
  const owner = isMethod && !has("staticmethod") ? definition.parent : undefined;
  const fixtures = fixturesTaken(reader, definition, decorators);
  facts.flow.declare(definition.name);

  // The head is evaluated where the function stands; the body does not see the names of a class around it.
  const inner = new Scope(reader.frame.closure, id);
  reader.withFrame({ scope: new Scope(facts.scope, id) }, () => {
    readDecorators(reader, node);
    const nodes = partsOf(list);
    const receiver = owner === undefined ? undefined : bindReceiver(reader, nodes, owner, takesClass);
    readTypeParameters(reader, node.get("type_parameters"));
    for (const parameter of definition.typeParameters ?? []) inner.bind(facts.definition(parameter).name, parameter, 0);
    bindTypeVariables(reader, [...nodes.map((each) => each.get("type")), annotation]);
    const parameters = readParameters(reader, nodes, fixtures);
    if (annotation) readReturnType(reader, annotation, definition);
    inFunction(reader, inner, () => {
      definition.parameters = declareParameters(reader, parameters, receiver);
      const exit = facts.flow.isolated(() => readBlock(reader, body));
      if (body) facts.noteStatements(id, body);
      if (!annotation) inferResult(reader, id, exit, statements.at(-1));
      const isGenerator = reader.frame.yields.length > 0;
      if (has("contextmanager") || has("asynccontextmanager")) {
        definition.returns = facts.table.builtin(
          "ContextManager",
          facts.add(["element", definition.returns ?? UNKNOWN]),
        );
      } else if (
        node.has("async") &&
        !isGenerator &&
        !/^["']?[\w.]*Async(Iterator|Generator)\b/.test(definition.bodiless ? (annotation?.text ?? "") : "")
      ) {
        definition.async = true;
        definition.returns = facts.table.builtin("Awaitable", definition.returns ?? UNKNOWN);
      }
      offerFixture(reader, id, decorators, isGenerator);
    });
  });
}

/** `expected` is the function type that the context asks for. */
export function readLambda(reader: Reader, node: SyntaxNode, expected: ExprId | undefined): ExprId {
  const { facts } = reader;
  const list = node.get("parameters");
  const id = facts.declare(node, {
    kind: "callback",
    signature: [node.start, list?.end ?? node.start + "lambda".length],
    inferred: true,
  });
  const definition = facts.definition(id);
  // In a class it becomes a method, whose first argument no call spells.
  if (reader.isInClassBody) definition.wrapped = true;
  const parameters = readParameters(
    reader,
    partsOf(list),
    (_, position) => expected && facts.add(["parameter", expected, position]),
  );
  inFunction(reader, new Scope(reader.isInClassBody ? reader.frame.closure : facts.scope, id), () => {
    definition.parameters = declareParameters(reader, parameters);
    const result = facts.use(readExpression(reader, node.get("body")), "returned");
    definition.returns = result === NULL ? BUILTIN : result;
  });
  return facts.add(["definition", id]);
}

function inFunction(reader: Reader, scope: Scope, read: () => void): void {
  const { facts } = reader;
  facts.inside(scope.owner, () =>
    facts.flow.isolated(() => reader.withFrame({ scope, closure: scope, borrowed: new Map(), yields: [] }, read)),
  );
}

function kindOf(name: string, isMethod: boolean, decorators: Decorator[]): DefinitionKind {
  if (!isMethod) return "function";
  return name === "__init__" ? "constructor" : decorators.some(makesProperty) ? "property" : "method";
}

/** Whether the first thing that a function does is to warn that it, by name, is deprecated. */
function warnsOfDeprecation(reader: Reader, first: SyntaxNode | undefined, name: SyntaxNode): boolean {
  const call = first?.firstPart?.type === "call" ? first.firstPart : undefined;
  if (reader.formOf(call?.get("function")) !== "warn") return false;
  const text = argumentsOf(call)
    .map((each) => each.text)
    .join(" ");
  return /deprecat/i.test(text) && (text.includes(name.text) || /DeprecationWarning/.test(text));
}

function readReturnType(reader: Reader, annotation: SyntaxNode, definition: Definition): void {
  const written = unquoted(reader, annotation);
  const { head, args } = genericParts(written);
  const form = reader.formOf(head);
  if (form === "NoReturn" || form === "Never") definition.asserts = true;
  if (form === "TypeGuard" || form === "TypeIs") definition.predicate = readType(reader, args[0]);
  // A function that only ever gives None is a procedure, not a source of nulls.
  const isPlain = definition.asserts || definition.predicate !== undefined || written?.type === "none";
  definition.returns = isPlain ? BUILTIN : readType(reader, written);
}

function inferResult(reader: Reader, id: DefinitionId, exit: Exit | undefined, last: SyntaxNode | undefined): void {
  const { facts, frame } = reader;
  const definition = facts.definition(id);
  const returned = facts.returnedBy(id);
  definition.inferred = true;
  if (frame.yields.length > 0) {
    definition.returns = facts.table.builtin("Iterable", facts.table.union(frame.yields));
  } else if (returned.some((value) => value !== NULL)) {
    definition.returns = facts.table.union(!exit && canRunPast(last) ? [...returned, NULL] : returned);
  } else {
    if (exit === "throw" && returned.length === 0) definition.asserts = true;
    // A method that gives nothing may be there to be overridden by one that does.
    definition.returns = definition.member || exit === "throw" ? UNKNOWN : BUILTIN;
  }
}

/** A chain of `elif` may be exhaustive and a final call may raise; only these plainly let the function end. */
function canRunPast(last: SyntaxNode | undefined): boolean {
  return (last?.type === "for_statement" || last?.type === "if_statement") && !last.get("alternative");
}

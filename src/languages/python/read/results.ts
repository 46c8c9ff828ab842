import { BUILTIN, type DefinitionId, NULL, UNKNOWN } from "../../../syntax/expr.js";
import type { Definition, Exit } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { type Decorator, hasDecorator } from "./decorators.js";
import type { Reader } from "./reader.js";
import { genericParts, readType, unquoted } from "./types.js";

export function readReturnType(reader: Reader, annotation: SyntaxNode, definition: Definition): void {
  const written = unquoted(reader, annotation);
  const { head, args } = genericParts(written);
  const form = reader.formOf(head);
  if (form === "NoReturn" || form === "Never") definition.asserts = true;
  if (form === "TypeGuard" || form === "TypeIs") definition.predicate = readType(reader, args[0]);
  // A function that only ever gives None is a procedure, not a source of nulls.
  const isPlain = definition.asserts || definition.predicate !== undefined || written?.type === "none";
  definition.returns = isPlain ? BUILTIN : readType(reader, written);
}

export function inferResult(
  reader: Reader,
  id: DefinitionId,
  exit: Exit | undefined,
  last: SyntaxNode | undefined,
): void {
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

/** A call gives a coroutine or a context manager in place of what the body does. */
export function wrapResult(
  { facts, frame }: Reader,
  node: SyntaxNode,
  definition: Definition,
  decorators: Decorator[],
): void {
  const { table } = facts;
  const { returns = UNKNOWN, bodiless, wrapped } = definition;
  const isGenerator =
    frame.yields.length > 0 || (bodiless && /\bAsync(Iterator|Generator)\b/.test(node.get("return_type")?.text ?? ""));
  if (hasDecorator(decorators, "contextmanager", "asynccontextmanager")) {
    definition.returns = table.builtin("ContextManager", facts.add(["element", returns]));
  } else if (node.has("async") && !isGenerator) {
    definition.async = true;
    const coroutine = table.builtin("Awaitable", returns);
    // Many decorators run or schedule the coroutine themselves.
    definition.returns = wrapped ? table.union([coroutine, UNKNOWN]) : coroutine;
  }
}

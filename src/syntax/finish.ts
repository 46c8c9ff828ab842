import type { DefinitionId, Expr, ExprId } from "./expr.js";
import type { ExpressionTable, PendingName } from "./expression-table.js";
import { type Definition, type FileFacts, isFunction, isType } from "./facts.js";
import type { Meaning } from "./scope.js";

const EXPRESSION_FIELDS = new Set<string>([
  "type",
  "value",
  "returns",
  "predicate",
  "owner",
  "mapsFrom",
  "bases",
  "implements",
  "opens",
] satisfies (keyof Definition)[]);

/** Binds every name and points the facts at the compacted expression table. */
export function finishFacts(facts: FileFacts, table: ExpressionTable): FileFacts {
  const { definitions } = facts;
  const { expressions, keep } = table.compact((name) => bind(name, definitions));
  for (const definition of definitions) {
    // A definition has few of these, and to ask it for one that it lacks is slow.
    for (const field in definition) {
      const fields = definition as unknown as Record<string, ExprId | ExprId[] | undefined>;
      const ids = EXPRESSION_FIELDS.has(field) ? fields[field] : undefined;
      if (ids !== undefined) fields[field] = typeof ids === "number" ? keep(ids) : ids.map(keep);
    }
  }
  for (const reference of facts.references.sort((a, b) => a.start - b.start)) {
    reference.target = keep(reference.target);
    reference.value = keep(reference.value);
    if (reference.call !== undefined) reference.call = keep(reference.call);
    if (reference.storedIn !== undefined) reference.storedIn = keep(reference.storedIn);
    if (reference.errorStoredIn !== undefined) reference.errorStoredIn = keep(reference.errorStoredIn);
    if (reference.fills !== undefined) reference.fills = keep(reference.fills);
  }
  for (const entry of [...facts.exports, ...facts.globals]) entry.target = keep(entry.target);
  return { ...facts, expressions, reexports: facts.reexports.map(keep) };
}

function bind({ name, scope, offset, meaning }: PendingName, definitions: Definition[]): Expr {
  const at = (id: DefinitionId) => definitions[id] as Definition;
  const id = scope.lookup(name, offset, (candidate) => hasMeaning(at(candidate), meaning));
  if (id !== undefined) return ["definition", id];
  let within = scope.owner;
  while (within > 0 && !at(within).opens) within = at(within).parent;
  return ["free", name, within];
}

function hasMeaning(definition: Definition, meaning: Meaning): boolean {
  const { kind } = definition;
  if (meaning === "any" || kind === "import") return true;
  if (meaning === "type") return isType(definition) || kind === "typeParameter" || kind === "namespace";
  if (meaning === "callable") return isFunction(definition);
  return kind !== "typeParameter" && kind !== "method" && kind !== "constructor";
}

import { basePath, type ChangedFile } from "../../../analysis/changed-files.js";
import type { Semantics } from "../../../languages/semantics.js";
import type { Resolver } from "../../../resolve/resolver.js";
import { type CodeSymbol, lastName, type SourceFile } from "../../../resolve/sources/source-file.js";
import { fieldWordsOf } from "../../../resolve/uses/exported-names.js";
import { uniqueBy } from "../../../support/collections.js";
import type { ExprId } from "../../../syntax/expr.js";
import { WHOLE_MODULE } from "../../../syntax/facts.js";

/** A name that a file had before the change and has no more. It may live on elsewhere. */
export type Loss = { name: string; changed: ChangedFile; semantics: Semantics } & (
  | { reach: "export" }
  | { reach: "member" | "file"; symbol: CodeSymbol }
);

const NEVER_REACHED = new Set(["parameter", "typeParameter", "callback", "constructor", "extension", "import"]);

/** What one changed file lost, by its two versions alone. */
export function lossesOf(changed: ChangedFile): Loss[] {
  const { before, after, status } = changed;
  const semantics = before?.semantics;
  if (!before || !semantics || semantics.byNameOnly || status === "copied") return [];
  // A file that moves takes its names with it; where a folder is the module, its old neighbours lose them.
  const exported = new Set(after && status !== "renamed" ? exportedNames(after) : []);
  const exports = exportedNames(before).filter((name) => !exported.has(name));
  // Whether a setting keeps a member is left to the resolver.
  const kept = new Set((after ? reachable(after) : []).filter(({ definition }) => !definition.setting).map(keyOf));
  const gone = after ? reachable(before).filter((symbol) => !kept.has(keyOf(symbol))) : [];
  // Where a type went as a whole, that is the loss.
  const outermost = uniqueBy(gone, keyOf).filter((symbol) =>
    symbol.lineage.slice(1).every((outer) => !isReachable(outer) || kept.has(keyOf(outer))),
  );
  return [
    ...exports.map((name): Loss => ({ name, changed, semantics, reach: "export" })),
    ...outermost.map((symbol): Loss => {
      return { name: symbol.name, changed, semantics, reach: isMember(symbol) ? "member" : "file", symbol };
    }),
  ];
}

/** The names that a file passed on from modules that it no longer re-exports. Call it inside the base's `ask`. */
export function lostReexports(base: Resolver, changed: ChangedFile): Loss[] {
  const { before, after, status } = changed;
  const semantics = before?.semantics;
  if (!before || !after || !semantics || status === "copied") return [];
  const kept = new Set(after.facts.reexports.map((id) => spelling(after, id)));
  const filesOf = (file: SourceFile, id: ExprId) => {
    const module = base.lookUp(file, id);
    return module.kind === "module" ? base.sources.filesAt(module.target.files) : [];
  };
  const dropped = before.facts.reexports.filter((id) => !kept.has(spelling(before, id)));
  const files = new Set(dropped.flatMap((id) => filesOf(before, id)));
  for (const file of files) for (const next of file.facts.reexports.flatMap((id) => filesOf(file, id))) files.add(next);
  const names = new Set([...files].flatMap(exportedNames));
  names.delete("default");
  return [...names].map((name) => ({ name, changed, semantics, reach: "export" }));
}

export function hasLostItsPath({ status, before }: ChangedFile): boolean {
  const isLinked = before?.semantics !== undefined && !before.semantics.byNameOnly;
  return isLinked && (status === "deleted" || status === "renamed");
}

/** The words by which the users of a lost name are found, and those that mark the likeliest of them. */
export function searchWords(loss: Loss): { terms: string[]; hints: string[] } {
  const hints = loss.semantics.textTests.moduleWords(basePath(loss.changed));
  if (loss.reach === "export") return { terms: loss.name === "default" ? hints : [loss.name], hints };
  const { definition, containerName } = loss.symbol;
  if (loss.reach === "file" || definition.private) return { terms: [], hints: [] };
  return { terms: [loss.name, ...fieldWordsOf(loss.symbol)], hints: containerName ? [...hints, containerName] : hints };
}

function spelling(file: SourceFile, id: ExprId): string | undefined {
  const expr = file.expr(id);
  if (expr[0] === "member") return `${spelling(file, expr[1])}.${expr[2]}`;
  return expr[0] === "module" ? expr[1] : lastName(file, id);
}

function exportedNames({ facts }: SourceFile): string[] {
  const names = new Set([...facts.exports, ...facts.globals].map(({ name }) => name));
  names.delete(WHOLE_MODULE);
  return [...names];
}

function reachable(file: SourceFile): CodeSymbol[] {
  return file.symbolsWhere(({ name, local }) => name !== "" && !local).filter(isReachable);
}

function isReachable(symbol: CodeSymbol): boolean {
  const { name, kind, implicit, generatedFrom } = symbol.definition;
  if (!name || (implicit && generatedFrom === undefined) || NEVER_REACHED.has(kind)) return false;
  return !symbol.parent || isMember(symbol);
}

function isMember({ definition }: CodeSymbol): boolean {
  return definition.member === true || definition.owner !== undefined;
}

function keyOf(symbol: CodeSymbol): string {
  return symbol.lineage
    .map(({ file, name, definition: { owner } }) => (owner === undefined ? name : `${name} ${lastName(file, owner)}`))
    .join("\0");
}

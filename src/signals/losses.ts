import { basePath, type ChangedFile } from "../changes/changed-files.js";
import type { Semantics } from "../languages/language.js";
import { type CodeSymbol, lastName, type SourceFile } from "../resolve/source-file.js";
import { uniqueBy } from "../support/collections.js";
import { WHOLE_MODULE } from "../syntax/facts.js";

/** A name that a file had before the change and has no more. It may live on elsewhere. */
export interface Loss {
  name: string;
  changed: ChangedFile;
  semantics: Semantics;
  reach: "export" | "member" | "file";
  /** Of a member, the name of its type. */
  container?: string | undefined;
}

const UNNAMED_KINDS = new Set(["parameter", "typeParameter", "callback", "constructor", "extension", "import"]);

/** What one changed file lost, by its two versions alone. */
export function lossesOf(changed: ChangedFile): Loss[] {
  const { before, after, status } = changed;
  const semantics = before?.semantics;
  if (!before || !semantics || status === "copied" || (before.facts.damaged !== after?.facts.damaged && after))
    return [];
  // A file that moved takes its names with it; in a language where a folder is the module, that loses them.
  const stayed = status === "renamed" ? undefined : after;
  const offered = new Set(stayed ? offeredNames(stayed) : []);
  const exports = offeredNames(before).filter((name) => !offered.has(name) && name !== WHOLE_MODULE);
  const kept = new Set(after ? reachable(after).map(keyOf) : []);
  const gone = after ? reachable(before).filter((symbol) => !kept.has(keyOf(symbol))) : [];
  const losses = [
    ...exports.map((name): Loss => ({ name, changed, semantics, reach: "export" })),
    ...gone.flatMap((symbol): Loss[] => {
      const { name, containerName: container } = symbol;
      if (!isMember(symbol)) return [{ name, changed, semantics, reach: "file" }];
      // Where the type went as a whole, that is the loss.
      const isOrphan = symbol.lineage.slice(1).some((outer) => isReachable(outer) && !kept.has(keyOf(outer)));
      return isOrphan ? [] : [{ name, changed, semantics, reach: "member", container }];
    }),
  ];
  return uniqueBy(losses, ({ name, reach, container }) => `${name} ${reach} ${container}`);
}

/** The path that a deleted or renamed source file no longer has. */
export function lostPath(changed: ChangedFile): string | undefined {
  const isGone = changed.status === "deleted" || changed.status === "renamed";
  return isGone && changed.before?.semantics ? basePath(changed) : undefined;
}

/** The words that a file must hold to be affected by what this one lost. */
export function wordsForLosses(changed: ChangedFile): string[] {
  const path = basePath(changed);
  const moduleWords = changed.before?.semantics?.moduleWords(path) ?? [];
  const names = lossesOf(changed).flatMap(({ name, reach, container }) =>
    reach === "file" ? [] : name === "default" ? [] : [name, ...(container ? [container] : [])],
  );
  return [...names, ...(names.length > 0 || lostPath(changed) ? moduleWords : [])];
}

function offeredNames({ facts }: SourceFile): string[] {
  return [...facts.exports, ...facts.globals].map(({ name }) => name);
}

function reachable(file: SourceFile): CodeSymbol[] {
  return file.symbolsWhere(({ name, local }) => name !== "" && !local).filter(isReachable);
}

function isReachable(symbol: CodeSymbol): boolean {
  const { name, kind, implicit } = symbol.definition;
  if (!name || implicit || UNNAMED_KINDS.has(kind) || name.startsWith("__")) return false;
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

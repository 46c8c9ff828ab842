// What the change touches: its files, definitions and references, and who uses them.
// Context and signals are both drawn from this one `Analysis`.
import { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol } from "../resolve/sources/source-file.js";
import type { Sources } from "../resolve/sources/sources.js";
import { type Traits, traitsOf } from "../resolve/types/traits.js";
import type { UseSite, Uses } from "../resolve/uses/uses.js";
import { actsAsFunction } from "../resolve/uses/wrappers.js";
import type { LoadedSettings } from "../settings/load.js";
import type { Settings } from "../settings/settings.js";
import { groupBy } from "../support/collections.js";
import { isTestPath } from "../support/paths.js";
import { isFunction } from "../syntax/facts.js";
import type { ChangedFile, Versions } from "./changed-files.js";
import { type ChangedReference, changedReferences } from "./changed-references.js";
import type { SymbolChange } from "./changed-symbols.js";
import { importedNames } from "./imported-names.js";
import { hasChangedSignature, riskyChanges } from "./risk.js";
import type { Room } from "./room.js";
import { skipReason } from "./skip.js";
import { type Subject, searchUses } from "./use-search.js";

/** What is known about a change. Extractors and signals read it; they look up little themselves. */
export interface Analysis {
  settings: Settings;
  room: Room;
  base: Resolver;
  head: Resolver;
  files: ChangedFile[];
  fileAt(path: string): ChangedFile | undefined;
  /** Whether a review would skip a file, so that its text may not be quoted. The text must have been loaded. */
  isSkipped(path: string): boolean;
  references: ChangedReference[];
  /** The repository's functions that changed lines call. */
  callees: Callee[];
  /** Of each changed symbol, and of each callee whose null, promise or error needs handling. Keyed by `primary`. */
  uses: Map<CodeSymbol, Uses>;
  warnings: string[];
}

export interface Callee {
  symbol: CodeSymbol;
  traits: Traits;
  calls: ChangedReference[];
}

export async function analyse(
  files: ChangedFile[],
  versions: Versions,
  loaded: LoadedSettings,
  room: Room,
): Promise<Analysis> {
  const { settings } = loaded;
  const [base, head] = [new Resolver(versions.base), new Resolver(versions.head)];
  for (const { after, before, path } of files) {
    const semantics = (after ?? before)?.semantics;
    const imported = after && !isTestPath(path) && !room.isCrowded ? importedNames(after).map(({ name }) => name) : [];
    // The dependency graph will ask for these.
    if (semantics) versions.head.expectSearch([...semantics.textTests.moduleWords(path), ...imported], semantics);
  }
  const references = await changedReferences(files, head);
  const callees = await calleesOf(references, head);
  const risky = await riskyChanges(
    files.flatMap(({ symbols }) => symbols),
    base,
    head,
  );
  const changed = files.flatMap((file) =>
    file.symbols.filter(hasUsers).map(
      (change): Subject => ({
        symbol: change.after,
        reason: reasonOf(change, versions),
        isRisky: risky.has(change),
        file,
      }),
    ),
  );
  const called = callees
    .filter(({ traits }) => needsHandling(traits))
    .map(({ symbol, calls }): Subject => ({ symbol, reason: "callee", file: (calls[0] as ChangedReference).changed }));
  const { uses, warnings } = await searchUses([...changed, ...called], head, files.length, settings, room);
  const byPath = new Map(files.map((file) => [file.path, file]));
  return {
    settings,
    room,
    base,
    head,
    files,
    fileAt: (path) => byPath.get(path),
    isSkipped: (path) => Boolean(byPath.get(path)?.skipped) || isSkippedIn(versions.head, path, loaded),
    references,
    callees,
    uses,
    warnings,
  };
}

export function isSkippedIn(sources: Sources, path: string, { isIgnored, generatedMark }: LoadedSettings): boolean {
  const text = sources.isHidden(path) ? undefined : sources.text(path);
  return text === undefined || skipReason(path, text, isIgnored, generatedMark(path)) !== undefined;
}

export function isReviewed({ fileAt }: Analysis, path: string): boolean {
  const file = fileAt(path);
  return file !== undefined && !file.skipped;
}

export function isOnChangedLine(analysis: Pick<Analysis, "fileAt">, { file, reference }: UseSite): boolean {
  return analysis.fileAt(file.path)?.lines.added.has(reference.line) === true;
}

function needsHandling({ nullable, async, returnsError, throws }: Traits): boolean {
  return nullable || async || returnsError || throws.length > 0;
}

type Kept = SymbolChange & { after: CodeSymbol };

function hasUsers(change: SymbolChange): change is Kept {
  const kind = change.after?.definition.kind;
  return kind !== undefined && kind !== "callback" && kind !== "namespace";
}

function reasonOf(change: Kept, versions: Versions): Subject["reason"] {
  if (!actsAsFunction(change.after)) return "other";
  return hasChangedSignature(change, versions) ? "signature" : "function";
}

function calleesOf(references: ChangedReference[], head: Resolver): Promise<Callee[]> {
  const calls = references.flatMap((call) => {
    const callable = call.reference.role === "call" ? call.targets.filter(isRepositoryFunction) : [];
    return callable.map((symbol) => ({ symbol, call }));
  });
  return head.sources.askEach([...groupBy(calls, ({ symbol }) => symbol)], ([symbol, group]) => {
    return { symbol, traits: traitsOf(head, symbol), calls: group.map(({ call }) => call) };
  });
}

function isRepositoryFunction({ file, definition }: CodeSymbol): boolean {
  const isValue = (definition.kind === "constant" && !definition.local) || definition.kind === "field";
  return file.origin === "repository" && definition.kind !== "constructor" && (isFunction(definition) || isValue);
}

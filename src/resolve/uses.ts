import type { Semantics } from "../languages/language.js";
import { comparePlaces, unique, uniqueBy } from "../support/collections.js";
import { isTestPath } from "../support/paths.js";
import { isFunction, type Reference, WHOLE_MODULE } from "../syntax/facts.js";
import { chooseCandidates, type FileQuery } from "./candidates.js";
import { isInheritedBy, mayImplement } from "./overrides.js";
import type { Resolver } from "./resolver.js";
import { signaturesOf } from "./signatures.js";
import { type CodeSymbol, lastName, type SourceFile } from "./source-file.js";
import { symbolsIn, targetsOf } from "./targets.js";
import { isUnknown, partsOf, type Type } from "./types.js";

export interface UseSite {
  file: SourceFile;
  reference: Reference;
  /** False where only the name matches, or the call goes through an interface or a base class. */
  proven: boolean;
}

export interface Uses {
  /** In order of path and line. Import and export lines are not uses. */
  sites: UseSite[];
  /** The search hit a limit. */
  partial: boolean;
}

export interface UseQuery {
  symbol: CodeSymbol;
  maxBytes: number;
}

/** A name under which a file offers the symbol. */
interface Handle {
  name: string;
  path: string;
}

/** Each renaming re-export costs one more pass over the repository. */
const MAX_RENAMINGS = 3;
const MAX_HANDLES = 100;

/** Finds the uses of many symbols at once: one search for their names, then a parse of the likely files only. */
export async function findUses(
  resolver: Resolver,
  queries: UseQuery[],
  limits: { maxBytes: number; includeTests: boolean },
): Promise<Map<CodeSymbol, Uses>> {
  const { sources } = resolver;
  const searches = queries.map(({ symbol, maxBytes }) => {
    const handles: Handle[] = [{ name: usedName(symbol), path: symbol.file.path }];
    return { symbol, maxBytes, handles, searched: 0, paths: new Set([symbol.file.path]), partial: false };
  });
  for (let round = 0; round <= MAX_RENAMINGS; round++) {
    const renamed = await sources.settleEach(searches, ({ symbol, handles, paths }) => {
      return sources
        .filesAt([...paths])
        .flatMap((file) => [
          ...renamingsIn(resolver, file, symbol, handles),
          ...heirsIn(resolver, file, symbol, handles),
        ]);
    });
    const open = searches.flatMap((search, index) => {
      search.handles = uniqueBy([...search.handles, ...(renamed[index] ?? [])], ({ name, path }) =>
        isNameless(name) ? `${name} ${path}` : name,
      );
      search.partial ||= search.handles.splice(MAX_HANDLES).length > 0;
      const fresh = search.handles.slice(search.searched);
      search.searched = search.handles.length;
      const { semantics } = search.symbol.file;
      if (!semantics || fresh.length === 0 || isConfined(search.symbol)) return [];
      return [{ search, query: fileQuery(search, fresh, semantics) }];
    });
    if (open.length === 0) break;
    const chosen = await chooseCandidates(
      sources,
      open.map(({ query }) => query),
      limits,
    );
    open.forEach(({ search }, index) => {
      for (const path of chosen[index]?.paths ?? []) search.paths.add(path);
      search.partial ||= chosen[index]?.partial === true;
    });
  }
  await sources.settle(() => sources.filesAt(searches.flatMap(({ paths }) => [...paths])));
  const pairs = searches.flatMap((search) => sources.filesAt([...search.paths]).map((file) => ({ search, file })));
  const named = await sources.settleEach(pairs, ({ search, file }) =>
    namesakesIn(resolver, file, search.symbol, search.handles),
  );
  const checks = pairs.flatMap(({ search, file }, index) =>
    (named[index] ?? []).map((reference) => ({ symbol: search.symbol, file, reference })),
  );
  const verdicts = await sources.settleEach(checks, ({ symbol, file, reference }) =>
    judge(resolver, symbol, file, reference),
  );

  const uses = new Map(searches.map(({ symbol, partial }) => [symbol, { sites: [] as UseSite[], partial }]));
  checks.forEach(({ symbol, file, reference }, index) => {
    if (verdicts[index]) uses.get(symbol)?.sites.push({ file, reference, proven: verdicts[index] === "proven" });
  });
  for (const { sites } of uses.values())
    sites.sort((a, b) => comparePlaces(placeOf(a), placeOf(b)) || a.reference.start - b.reference.start);
  return uses;
}

/** Lets the first of several searches make the one pass over the repository that serves them all. */
export function expectUseSearch({ sources }: Resolver, queries: UseQuery[]): void {
  for (const query of queries) {
    const { semantics, path } = query.symbol.file;
    if (!semantics || isConfined(query.symbol)) continue;
    const { terms, hints } = fileQuery(query, [{ name: usedName(query.symbol), path }], semantics);
    sources.expectSearch([...terms, ...hints], semantics);
  }
}

export function placeOf({ file, reference }: Pick<UseSite, "file" | "reference">): { path: string; line: number } {
  return { path: file.path, line: reference.line };
}

/** A constructor is used by the name of its class. */
function usedName(symbol: CodeSymbol): string {
  return offered(symbol).name;
}

function offered(symbol: CodeSymbol): CodeSymbol {
  return (symbol.definition.kind === "constructor" && symbol.parent) || symbol;
}

function isNameless(exportName: string): boolean {
  return exportName === "default" || exportName === WHOLE_MODULE;
}

function isMember(symbol: CodeSymbol): boolean {
  const { definition, parent } = offered(symbol);
  return (definition.member === true && parent?.definition.kind !== "namespace") || definition.owner !== undefined;
}

/** Whether no other file can reach it. */
function isConfined(symbol: CodeSymbol): boolean {
  const { definition, file, parent } = offered(symbol);
  if (file.semantics?.byNameOnly) return definition.local === true;
  if (definition.private || definition.kind === "callback") return true;
  // What a test makes for itself stays in its file.
  if (definition.local && isTestPath(file.path) && symbol.lineage.some((outer) => outer.definition.kind === "callback"))
    return true;
  if (definition.member || definition.owner !== undefined) return false;
  if (definition.local || parent) return true;
  // An object that holds it as a field may carry it out of the file.
  const mentions = (id: number | undefined) => id !== undefined && lastName(file, id) === definition.name;
  const { exports, globals, definitions, openEnded } = file.facts;
  return (
    !openEnded &&
    ![...exports, ...globals].some(({ target }) => mentions(target)) &&
    !definitions.some(({ value }) => mentions(value))
  );
}

function fileQuery({ symbol, maxBytes }: UseQuery, handles: Handle[], semantics: Semantics): FileQuery {
  const { path } = symbol.file;
  const member = isMember(symbol);
  const isGlobal = symbol.file.facts.globals.length > 0;
  return {
    path,
    semantics,
    maxBytes,
    terms: unique(
      handles.flatMap((handle) => (isNameless(handle.name) ? semantics.moduleWords(handle.path) : [handle.name])),
    ),
    hints: [...semantics.moduleWords(path), ...(member && symbol.containerName ? [symbol.containerName] : [])],
    mayMatch: (user, text) =>
      handles.some((handle) => {
        if (!isNameless(handle.name))
          return isGlobal || (semantics.mayUse?.({ path: user, text }, { path, name: handle.name, member }) ?? true);
        const words = semantics.moduleWords(handle.path);
        return (
          semantics.scanImports?.(text).some((specifier) => words.some((word) => specifier.includes(word))) ?? true
        );
      }),
  };
}

/** The other names under which a file exports the symbol. */
function renamingsIn(resolver: Resolver, file: SourceFile, symbol: CodeSymbol, handles: Handle[]): Handle[] {
  const names = new Set(handles.map(({ name }) => name));
  const hasNameless = handles.some(({ name }) => isNameless(name));
  return file.facts.exports.flatMap(({ name, target }) => {
    const source = sourceName(file, target);
    if (source === undefined || (source === name && !isNameless(name))) return [];
    if (!names.has(source) && !(hasNameless && source === WHOLE_MODULE)) return [];
    const found = symbolsIn(resolver, resolver.lookUp(file, target), false);
    return found.some(({ primary }) => primary === offered(symbol).primary) ? [{ name, path: file.path }] : [];
  });
}

/** The classes in a file that inherit a constructor, and so are other names for it. */
function heirsIn(resolver: Resolver, file: SourceFile, symbol: CodeSymbol, handles: Handle[]): Handle[] {
  if (symbol.definition.kind !== "constructor") return [];
  const names = new Set<string | undefined>(handles.map(({ name }) => name));
  const heirs: Handle[] = [];
  for (const heir of file.symbolsWhere(({ kind, name }) => kind === "class" && name !== "")) {
    if (!heir.definition.bases?.some((base) => names.has(lastName(file, base)))) continue;
    const signatures = signaturesOf(resolver, { kind: "symbol", symbol: heir, env: resolver.plain });
    if (!signatures.some((signature) => signature.symbol.primary === symbol.primary)) continue;
    names.add(heir.name);
    heirs.push({ name: heir.name, path: file.path });
  }
  return heirs;
}

/** The name that an expression had before this file imported it. */
function sourceName(file: SourceFile, id: number): string | undefined {
  const expr = file.expr(id);
  const imported = expr[0] === "definition" ? file.symbol(expr[1]).definition : undefined;
  const origin = imported?.kind === "import" ? (imported.type ?? id) : id;
  return file.expr(origin)[0] === "module" ? WHOLE_MODULE : lastName(file, origin);
}

/** The references in a file that go by one of the symbol's names, or by a name that the file imports it under. */
function namesakesIn(resolver: Resolver, file: SourceFile, symbol: CodeSymbol, handles: Handle[]): Reference[] {
  const names = new Set(handles.map(({ name }) => name));
  const nameless = handles.filter(({ name }) => isNameless(name)).map(({ path }) => path);
  const imports = isMember(symbol) ? [] : file.symbolsWhere(({ kind }) => kind === "import");
  const aliases = imports.filter(({ name, definition: { type = 0 } }) => {
    const expr = file.expr(type);
    const source = expr[0] === "module" ? WHOLE_MODULE : lastName(file, type);
    if (source === undefined || name === source) return false;
    if (!isNameless(source)) return names.has(source);
    const module = nameless.length > 0 ? resolver.lookUp(file, expr[0] === "member" ? expr[1] : type) : undefined;
    return module?.kind === "module" && module.target.files.some((path) => nameless.includes(path));
  });
  // A constructor can also be called by its own name, as a subclass does.
  return unique([...names, symbol.name, ...aliases.map(({ name }) => name)])
    .flatMap((name) => file.referencesNamed(name))
    .filter(({ role }) => role !== "import" && (role !== "key" || !isFunction(symbol.definition)));
}

function judge(
  resolver: Resolver,
  symbol: CodeSymbol,
  file: SourceFile,
  reference: Reference,
): "proven" | "possible" | undefined {
  if (file.semantics?.byNameOnly) return "possible";
  const targets = targetsOf(resolver, file, reference);
  if (targets.includes(symbol.primary))
    return reference.presumed || isOneOfOverloads(symbol, targets) ? "possible" : "proven";
  if (!isMember(symbol) || reference.role === "type" || file.expr(reference.target)[0] === "definition")
    return undefined;
  if (targets.length > 0)
    return targets.some((target) => mayImplement(resolver, symbol, target)) ? "possible" : undefined;
  const found = resolver.lookUp(file, reference.target);
  // A base class may count on its subclasses for a member that it lacks.
  const isRuledOut = (part: Type) =>
    part.kind === "unknown" &&
    part.missing &&
    !(part.missing.what === "member" && isInheritedBy(resolver, part.missing.of, symbol));
  const isOpen = isUnknown(found) && !partsOf(found).some(isRuledOut);
  return isOpen && (reference.role === "call") === (symbol.definition.kind === "method") ? "possible" : undefined;
}

/** Whether the arguments left open which of several functions of one name is meant. */
function isOneOfOverloads(symbol: CodeSymbol, targets: CodeSymbol[]): boolean {
  const isRival = (other: CodeSymbol) =>
    other !== symbol && other.parent === symbol.parent && other.definition.parameters;
  return (
    symbol.file.semantics?.distinctOverloads === true &&
    symbol.definition.member === true &&
    symbol.definition.parameters !== undefined &&
    targets.some(isRival)
  );
}

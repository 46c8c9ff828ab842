import type { Semantics } from "../../languages/semantics.js";
import { unique } from "../../support/collections.js";
import { isTestPath } from "../../support/paths.js";
import { isFunction, type Reference, WHOLE_MODULE } from "../../syntax/facts.js";
import type { Resolver } from "../resolver.js";
import { type CodeSymbol, lastName, type SourceFile } from "../sources/source-file.js";
import { signaturesOf } from "../types/signatures.js";
import type { Type } from "../types/types.js";
import { type FileQuery, mayName } from "./candidates.js";
import { takersOf } from "./carriers.js";
import { symbolsIn } from "./targets.js";
import type { UseQuery } from "./use-query.js";
import { carriesFunction } from "./wrappers.js";

/** A name under which a file exports the symbol. */
export interface ExportedName {
  name: string;
  path: string;
}

/** A name that this many other files seem to define is not the symbol's alone. */
const MIN_RIVALS = 4;
const MIN_COMMON_WORD_FILES = 12;

/** A constructor is used by the name of its class. */
export function usedName(symbol: CodeSymbol): string {
  return namedSymbol(symbol).name;
}

function namedSymbol(symbol: CodeSymbol): CodeSymbol {
  return (symbol.definition.kind === "constructor" && symbol.parent) || symbol;
}

export function isNameless(exportName: string): boolean {
  return exportName === "default" || exportName === WHOLE_MODULE;
}

/** A method may be called `default`, as thousands are in Rust, and is then no module's default export. */
function standsForModule(exportName: string, symbol: CodeSymbol): boolean {
  return isNameless(exportName) && !(exportName === symbol.name && isMember(symbol));
}

export function isMember(symbol: CodeSymbol): boolean {
  const { definition, parent } = namedSymbol(symbol);
  return (definition.member === true && parent?.definition.kind !== "namespace") || definition.owner !== undefined;
}

/** Whether no other file can reach it. */
export function isConfined(symbol: CodeSymbol): boolean {
  const { definition, file, parent } = namedSymbol(symbol);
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

export function fieldWordsOf({ file, definition, name, containerName: container }: CodeSymbol): string[] {
  if (definition.kind !== "field" || container === undefined) return [];
  return file.semantics?.textTests.fieldWords?.({ path: file.path, name, container }) ?? [];
}

export function fileQuery(
  resolver: Resolver,
  { symbol, maxBytes, maxTestBytes }: UseQuery,
  exportedAs: ExportedName[],
  semantics: Semantics,
): FileQuery {
  const { path } = symbol.file;
  const member = isMember(symbol);
  const isGlobal = symbol.file.facts.globals.length > 0;
  const { mayUse } = semantics.textTests;
  return {
    path,
    semantics,
    maxBytes,
    maxTestBytes,
    terms: unique([
      ...fieldWordsOf(symbol),
      ...exportedAs.flatMap((each) =>
        standsForModule(each.name, symbol)
          ? [...semantics.textTests.moduleWords(each.path), ...(semantics.textTests.wordlessImports?.(each.path) ?? [])]
          : [each.name],
      ),
    ]),
    hints: [
      ...semantics.textTests.moduleWords(path),
      ...(member && symbol.containerName ? [symbol.containerName] : []),
    ],
    isAmbiguous: (texts) => member && isCommonName(symbol.name, texts),
    mayMatch: (user, text) =>
      exportedAs.some((each) =>
        standsForModule(each.name, symbol)
          ? mayImport(resolver, { path: user, text }, each.path, symbol)
          : isGlobal || (mayUse?.({ path: user, text }, { path, name: each.name, member }) ?? true),
      ),
  };
}

/** Whether a file may take a symbol from the module that exports it as a whole, or by its own name from one like it. */
function mayImport(resolver: Resolver, user: { path: string; text: string }, module: string, symbol: CodeSymbol) {
  const semantics = symbol.file.semantics as Semantics;
  const { moduleWords, scanImports, scansStatements } = semantics.textTests;
  const words = moduleWords(module);
  const mayLeadThere = (specifier: string) => {
    if (scansStatements || (!isNameless(symbol.name) && user.text.includes(symbol.name))) return true;
    const target = resolver.resolveModule(specifier, user.path, semantics);
    return typeof target !== "object" || target.files.includes(module);
  };
  return scanImports?.(user.text).some((specifier) => mayName(specifier, words) && mayLeadThere(specifier)) ?? true;
}

/** The other names under which a file exports the symbol. */
export function renamingsIn(
  resolver: Resolver,
  file: SourceFile,
  symbol: CodeSymbol,
  exportedAs: ExportedName[],
): ExportedName[] {
  const names = new Set(exportedAs.map(({ name }) => name));
  const hasNameless = exportedAs.some(({ name }) => standsForModule(name, symbol));
  // `module.exports = { start: startServer }` renames it too.
  const fields = (isMember(symbol) ? [] : file.facts.definitions).flatMap(({ kind, parent, name, value, type }) => {
    const isInModuleObject =
      kind === "field" && file.symbol(parent).definition.kind === "object" && !file.symbol(parent).parent;
    return isInModuleObject && value !== undefined && type === undefined ? [{ name, target: value }] : [];
  });
  const renamed = [...file.facts.exports, ...fields].flatMap(({ name, target }) => {
    const source = sourceName(file, target);
    if (source === undefined || (source === name && !isNameless(name))) return [];
    if (!names.has(source) && !(hasNameless && source === WHOLE_MODULE)) return [];
    const found = symbolsIn(resolver, resolver.lookUp(file, target), false);
    return found.some(({ primary }) => primary === namedSymbol(symbol).primary) ? [{ name, path: file.path }] : [];
  });
  const isDefault = renamed.some(({ name }) => name === "default");
  const conventional = (isDefault && file.semantics?.textTests.defaultNames?.(file.path)) || [];
  // `export const { add: addTodo } = slice.actions`.
  const taken = variablesFor(file, symbol).filter(({ name }) => file.exportsNamed(name).length > 0);
  return [
    ...renamed,
    ...[...conventional, ...taken.map(({ name }) => name)].map((name) => ({ name, path: file.path })),
  ];
}

/** Whether it is a member that is there to be called. */
export function isCallableMember(symbol: CodeSymbol): boolean {
  return symbol.definition.kind === "method" || carriesFunction(symbol);
}

/** The variables into which a file takes a method of this name. */
function variablesFor(file: SourceFile, symbol: CodeSymbol): CodeSymbol[] {
  return isCallableMember(symbol) ? [...takersOf(file, symbol.name).keys()] : [];
}

/** The classes in a file that inherit a constructor, and so are other names for it. */
export function heirsIn(
  resolver: Resolver,
  file: SourceFile,
  symbol: CodeSymbol,
  exportedAs: ExportedName[],
): ExportedName[] {
  if (symbol.definition.kind !== "constructor") return [];
  const names = new Set<string | undefined>(exportedAs.map(({ name }) => name));
  const heirs: ExportedName[] = [];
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
export function namesakesIn(
  resolver: Resolver,
  file: SourceFile,
  symbol: CodeSymbol,
  exportedAs: ExportedName[],
): Reference[] {
  const names = new Set(exportedAs.map(({ name }) => name));
  const nameless = exportedAs.filter(({ name }) => standsForModule(name, symbol)).map(({ path }) => path);
  const imports = isMember(symbol) ? [] : file.symbolsWhere(({ kind }) => kind === "import");
  const aliases = imports.filter(({ name, definition: { type = 0 } }) => {
    const expr = file.expr(type);
    const source = expr[0] === "module" ? WHOLE_MODULE : lastName(file, type);
    if (source === undefined || name === source) return false;
    if (!isNameless(source)) return names.has(source);
    const module = nameless.length > 0 ? resolver.lookUp(file, expr[0] === "member" ? expr[1] : type) : undefined;
    return module?.kind === "module"
      ? module.target.files.some((path) => nameless.includes(path))
      : nameless.some((path) => mayBeMissing(module, path, file));
  });
  // A constructor can also be called by its own name, as a subclass does.
  return unique([...names, symbol.name, ...[...aliases, ...variablesFor(file, symbol)].map(({ name }) => name)])
    .flatMap((name) => file.referencesNamed(name))
    .filter(({ role }) => role !== "import" && (role !== "key" || !isFunction(symbol.definition)));
}

/** Whether a module that could not be followed is spelled like the file at `path`. */
function mayBeMissing(module: Type | undefined, path: string, { semantics }: SourceFile): boolean {
  if (module?.kind !== "unknown" || module.missing?.what !== "module") return false;
  return mayName(module.missing.specifier, semantics?.textTests.moduleWords(path) ?? []);
}

/** Whether a member's name is a common word, or that of methods in several other files. */
function isCommonName(name: string, texts: string[]): boolean {
  if (!/^\w+$/.test(name)) return false;
  if (/^[A-Za-z][a-z]*$/.test(name) && texts.length >= MIN_COMMON_WORD_FILES) return true;
  const definition = new RegExp(`${name}\\((?<=^[\\w\\t <>*()[\\]]{0,80}[\\t ]${name}\\().*[{:]$`, "m");
  let rivals = 0;
  return texts.length >= MIN_RIVALS && texts.some((text) => definition.test(text) && ++rivals === MIN_RIVALS);
}

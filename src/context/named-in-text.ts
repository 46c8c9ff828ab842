// A template, a route table or a string can use a definition in ways that no resolver follows.
import type { Analysis } from "../analysis/analysis.js";
import type { ChangedFile } from "../analysis/changed-files.js";
import { sharedFolders } from "../languages/folders.js";
import type { CodeSymbol } from "../resolve/sources/source-file.js";
import type { Sources } from "../resolve/sources/sources.js";
import type { Type } from "../resolve/types/types.js";
import { findBridgedUses } from "../resolve/uses/bridged-uses.js";
import { isConfined, isNameless, usedName } from "../resolve/uses/exported-names.js";
import { placeOf } from "../resolve/uses/uses.js";
import { compareText, unique, uniqueBy } from "../support/collections.js";
import { isChangelogPath } from "../support/documents.js";
import { fileName, isDocumentationPath, isTestPath } from "../support/paths.js";
import { Layout } from "../text/layout.js";
import { blockAt } from "../text/outline.js";
import { isCompound, offsetsOf, roleAt } from "../text/words.js";

export interface TextPlace {
  path: string;
  line: number;
}

const MAX_SYMBOLS = 200;
const MAX_FILES_PER_SYMBOL = 20;
const MAX_FILES = 300;
const MAX_PLACES_PER_FILE = 3;
const MAX_BRIDGED_BYTES = 400_000;
const MAX_LINE_LENGTH = 1000;
/** A plain word that more files than this hold means nothing, unless its class or module is named too. */
const COMMON_WORD_FILES = 6;

/** The changed definitions that code elsewhere could name. */
export function nameableSymbols(files: ChangedFile[]): CodeSymbol[] {
  return files
    .filter(({ path }) => !isTestPath(path))
    .flatMap(({ symbols }) => symbols.map((change) => change.after ?? change.before))
    .filter(isNameable)
    .slice(0, MAX_SYMBOLS);
}

function isNameable(symbol: CodeSymbol): boolean {
  const { kind, local, member, name } = symbol.definition;
  if (isNameless(name)) return false;
  return (
    kind !== "callback" && kind !== "namespace" && (!local || member === true) && /^\w{3,}$/.test(usedName(symbol))
  );
}

export function expectNameSearch(symbols: CodeSymbol[], sources: Sources): void {
  sources.expectSearch(symbols.flatMap(withOtherNames).flatMap((symbol) => [usedName(symbol), ...hintsOf(symbol)]));
}

/** For each symbol, the places that hold its name and can be neither proven nor ruled out as uses of it. */
export async function namedInText(symbols: CodeSymbol[], analysis: Analysis): Promise<Map<CodeSymbol, TextPlace[]>> {
  const places = await placesOfEach(unique(symbols.flatMap(withOtherNames)), analysis);
  // The resolver looks for the uses of what exists. Another language's calls are found by name, so they can be of what is gone.
  const limits = { maxBytes: MAX_BRIDGED_BYTES, includeTests: analysis.settings.includeTests };
  const gone = [...places.keys()]
    .filter((symbol) => isRemoved(symbol, analysis))
    .map((symbol) => ({ symbol, ...limits }));
  for (const { symbol, sites } of await findBridgedUses(analysis.head, gone, limits))
    places.get(symbol)?.push(...sites.map(placeOf));
  return new Map(symbols.map((symbol) => [symbol, withOtherNames(symbol).flatMap((each) => places.get(each) ?? [])]));
}

/** A template knows a field by its generated getter, or a function by the name that it is registered under. */
function withOtherNames(symbol: CodeSymbol): CodeSymbol[] {
  return uniqueBy([symbol, ...symbol.generated.filter(isNameable)], ({ name }) => name);
}

async function placesOfEach(symbols: CodeSymbol[], analysis: Analysis): Promise<Map<CodeSymbol, TextPlace[]>> {
  const { sources } = analysis.head;
  expectNameSearch(symbols, sources);
  const holders = await sources.askEach(symbols, (symbol) => likelyFiles(symbol, analysis));
  const byTurn = holders.flatMap((paths) => [...paths.entries()]).sort(([a], [b]) => a - b);
  const paths = unique(byTurn.map(([, path]) => path)).slice(0, MAX_FILES);
  await sources.ask(() => sources.preload(paths));
  const read = new Set(paths.filter((path) => !analysis.isSkipped(path)));
  const places = await sources.askEach([...symbols.entries()], ([index, symbol]) => {
    const own = (holders[index] ?? []).filter((path) => read.has(path));
    return [...leftBehind(symbol, own, analysis), ...own.flatMap((path) => placesIn(path, symbol, sources))];
  });
  return new Map(symbols.map((symbol, index) => [symbol, places[index] ?? []]));
}

function isRemoved({ file }: CodeSymbol, { fileAt }: Analysis): boolean {
  return fileAt(file.path)?.before === file;
}

/** Where no compiler need notice it, the code that still names a removed symbol and now means nothing that is known. */
function leftBehind(symbol: CodeSymbol, paths: string[], analysis: Analysis): TextPlace[] {
  const { head } = analysis;
  const { semantics } = symbol.file;
  if (!semantics?.diagnostics.runsUncompiled || !isRemoved(symbol, analysis)) return [];
  const isHolder = (type: Type): boolean =>
    "parts" in type ? type.parts.some(isHolder) : type.kind === "instance" && type.symbol.name === symbol.containerName;
  const own = paths.filter((path) => head.sources.languageOf(path)?.semantics === semantics);
  return head.sources.filesAt(own).flatMap((file) =>
    file
      .referencesNamed(symbol.name)
      .filter(({ role, target, name }) => {
        if (role === "import" || role === "key") return false;
        const [{ kind }, expr] = [head.lookUp(file, target), file.expr(target)];
        if (kind !== "external") return kind === "unknown";
        // What a class with a library's base lacks counts as the library's.
        if (expr[0] === "member") return isHolder(head.typeOf(file, expr[1]));
        return expr[0] === "free" && !semantics.diagnostics.isBuiltIn?.(name);
      })
      .slice(0, MAX_PLACES_PER_FILE)
      .map(({ line }) => ({ path: file.path, line })),
  );
}

/** A page and its other scripts see what a script that is no module declares. */
function isScriptGlobal({ file: { path, facts }, parent }: CodeSymbol): boolean {
  return path.endsWith(".js") && !parent && facts.imports.length + facts.exports.length === 0;
}

function hintsOf({ containerName, file }: CodeSymbol): string[] {
  return containerName ? [containerName] : [stemOf(file.path)].filter((stem) => stem.length > 3);
}

function stemOf(path: string): string {
  return fileName(path).split(".", 1)[0] ?? "";
}

function likelyFiles(symbol: CodeSymbol, { head: { sources }, settings, fileAt }: Analysis): string[] {
  const { path: home, semantics } = symbol.file;
  const name = usedName(symbol);
  const all = sources.mentioning(name);
  const hinted = new Set(hintsOf(symbol).flatMap((hint) => sources.mentioning(hint)));
  const isCompanion = (path: string) => stemOf(path) === stemOf(home);
  const isLikely = (path: string) => {
    if (isCompanion(path)) return true;
    if (isConfined(symbol) && !symbol.definition.member && !isScriptGlobal(symbol) && !symbol.definition.implicit)
      return false;
    return isCompound(name) || all.length <= COMMON_WORD_FILES || hinted.has(path);
  };
  // The resolver has seen the code of the symbol's own language, so only strings are left to find there.
  const rank = (path: string) =>
    (sources.languageOf(path)?.semantics === semantics ? 0 : 1000) +
    (isTestPath(path) ? 0 : 100) +
    sharedFolders(path, home);
  return all
    .filter(
      (path) =>
        (!isDocumentationPath(path) || path.endsWith(".mdx")) && !isChangelogPath(path) && !fileAt(path)?.skipped,
    )
    .filter((path) => (settings.includeTests || !isTestPath(path)) && isLikely(path))
    .map((path) => ({ path, rank: rank(path) }))
    .sort((a, b) => b.rank - a.rank || compareText(a.path, b.path))
    .slice(0, MAX_FILES_PER_SYMBOL)
    .map(({ path }) => path);
}

function placesIn(path: string, symbol: CodeSymbol, sources: Sources): TextPlace[] {
  const name = usedName(symbol);
  const lines = sources.lines(path);
  const semantics = sources.languageOf(path)?.semantics;
  if (isDocumentationPath(path) && !importsFromRepository(lines.text, name)) return [];
  const isUnread = !semantics || (semantics.byNameOnly && semantics !== symbol.file.semantics && isCompound(name));
  const found = offsetsOf(name, lines.text).flatMap((offset) => {
    const line = lines.lineAt(offset);
    const [text, start] = [lines.slice(line), offset - lines.startOf(line)];
    if (text.length > MAX_LINE_LENGTH) return [];
    const [before, after] = [text.slice(0, start), text.slice(start + name.length)];
    const isReference = isUnread
      ? standsAsCode(name, before, after)
      : endsDottedString(name, before, after) || isCallInString(text, start, name);
    return isReference && roleAt(text, start, start + name.length) !== "comment" ? [line] : [];
  });
  if (found.length === 0) return [];
  const layout = new Layout(lines, semantics !== undefined);
  return unique(found)
    .filter((line) => !layout.isComment(line) && !layout.isImport(line) && blockAt(layout, line)?.name !== name)
    .slice(0, MAX_PLACES_PER_FILE)
    .map((line) => ({ path, line }));
}

/** An MDX page runs what it imports. A manual's examples import the package by its name. */
function importsFromRepository(text: string, name: string): boolean {
  return new RegExp(`^import [^;"']*\\b${name}\\b[^;"']*["'](?:\\.|[~@]/)`, "m").test(text);
}

/** A plain word counts only where punctuation shows that it is no part of a sentence. */
function standsAsCode(name: string, before: string, after: string): boolean {
  if (/\w-$/.test(before) || /^-\w/.test(after)) return false;
  return isCompound(name) || /(?:[.#<@"'|]|[{%=:(]\s*)$/.test(before) || /^(?:\(|\s*[%}])/.test(after);
}

/** "send_mail", "tasks.mail.send" or "users#show": a string that is a name, and no sentence, path or index. */
function endsDottedString(name: string, before: string, after: string): boolean {
  const [, opening, qualifier] = /(\S?)["']([\w$.:#@]*[.:#@])?$/.exec(before) ?? [];
  if (opening === undefined || !/^["'](?!\s*:)/.test(after)) return false;
  return qualifier !== undefined || isCompound(name) || /(?:attr|send|invoke|[mM]ethod)\w*\(/.test(before);
}

/** An expression that a framework evaluates, such as "@rights.check('admin')". */
function isCallInString(line: string, start: number, name: string): boolean {
  const end = start + name.length;
  return /[@#$]\w[\w.]*\.$/.test(line.slice(0, start)) && line[end] === "(" && roleAt(line, start, end) === "string";
}

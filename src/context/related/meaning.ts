// What a word on a line stands for: a definition, a local variable, or something outside the repository.

import { lineSpan } from "../../analysis/changed-symbols.js";
import type { Resolver } from "../../resolve/resolver.js";
import type { CodeSymbol } from "../../resolve/sources/source-file.js";
import { targetsOf } from "../../resolve/uses/targets.js";
import { actsAsFunction } from "../../resolve/uses/wrappers.js";
import { unique } from "../../support/collections.js";
import type { LineSpan } from "../../text/layout.js";
import { isRare } from "../../text/words.js";
import type { Sighting } from "./sighting.js";
import { TextFile } from "./text-file.js";

export interface Meaning {
  symbols: CodeSymbol[];
  scope?: LineSpan;
  isExternal?: boolean;
}

export function meaningOf(sighting: Sighting, resolver: Resolver): Meaning {
  const { file, line, text, role } = sighting;
  if (role === "string" || role === "comment") return { symbols: [] };
  const { parsed } = file;
  if (!parsed?.semantics || parsed.semantics.byNameOnly) return { symbols: [], scope: apparentScope(sighting) };
  const reference = referenceAt(file, text, line);
  const found = reference ? targetsOf(resolver, parsed, reference) : definitionsAt(file, text, line);
  const symbols = found.filter((symbol) => symbol.file.origin === "repository" && symbol.definition.kind !== "import");
  const local = symbols.find(({ definition }) => isVariable(definition));
  if (local?.file === parsed) {
    const holder = local.lineage.find((outer) => outer !== local && actsAsFunction(outer)) ?? local;
    return { symbols: [], scope: lineSpan(holder, file.lines) };
  }
  if (symbols.length > 0) return { symbols };
  // A keyword, or a word inside a string of several lines.
  if (!reference) return { symbols, isExternal: !isRare(text) && !sighting.isMember && role === "read" };
  const { kind } = resolver.lookUp(parsed, reference.target);
  return { symbols, isExternal: found.length > 0 || kind === "external" || kind === "module" };
}

function isVariable({ kind, local, member, parameters }: CodeSymbol["definition"]): boolean {
  return kind === "parameter" || kind === "typeParameter" || (local === true && !member && !parameters);
}

export function referenceAt({ parsed }: TextFile, name: string, line: number) {
  const named = [name, `#${name}`, `$${name}`].flatMap((each) => parsed?.referencesNamed(each) ?? []);
  return named.findLast((reference) => reference.line === line);
}

export function definitionsAt({ parsed }: TextFile, name: string, line: number): CodeSymbol[] {
  const found = parsed?.symbolsWhere((each) => each.line === line && each.name.replace(/^[#$]/, "") === name) ?? [];
  return found.map(({ primary }) => primary);
}

/** With no resolver, a bare name is taken for a local where its function declares it or assigns to it. */
function apparentScope({ file, line, text, role, isMember }: Sighting): LineSpan | undefined {
  const holder = isMember || role === "call" || !/^[a-z]\w*$/.test(text) ? undefined : file.functionAround(line);
  if (!holder || holder.name === text) return undefined;
  const head = file.lines.slice(holder.line, file.layout.endOf(holder.line)).split(/\)|\n(?=[^)]*$)/, 1)[0] ?? "";
  const declaration = new RegExp(`(?:\\w[ *&]+|^\\s*\\$?|\\|)${text}\\s*(?:=(?!=)|[;|[])`, "m");
  const isLocal =
    file.layout.code(line).includes(`$${text}`) ||
    new RegExp(`\\b${text}\\b`).test(head) ||
    declaration.test(file.lines.slice(holder.first, line));
  return isLocal ? [holder.first, holder.last] : undefined;
}

export function inNewVersion(meaning: Meaning, { from }: Sighting, { sources }: Resolver): Meaning {
  if (meaning.scope) {
    const holders = new TextFile(from.path, sources).blocksAround(from.line);
    const holder = holders.findLast(({ kind }) => kind === "function");
    return holder ? { symbols: [], scope: [holder.first, holder.last] } : { symbols: [], isExternal: true };
  }
  const symbols = meaning.symbols.flatMap(({ file, name, containerName }) => {
    const namesakes = sources.file(file.path)?.symbolsWhere((definition) => definition.name === name) ?? [];
    return namesakes.filter((symbol) => symbol.containerName === containerName).map(({ primary }) => primary);
  });
  return { ...meaning, symbols: unique(symbols) };
}

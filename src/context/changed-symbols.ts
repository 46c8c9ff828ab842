import type { Analysis } from "../analysis/analysis.js";
import type { ChangedFile } from "../analysis/changed-files.js";
import { lineSpan, type SymbolChange } from "../analysis/changed-symbols.js";
import { hasChangedSignature } from "../analysis/risk.js";
import { signatureOf } from "../analysis/signature.js";
import type { Candidate } from "../pack/draft.js";
import type { ChangedSymbol } from "../pack/schema.js";
import type { CodeSymbol } from "../resolve/sources/source-file.js";
import { range } from "../support/collections.js";
import { isTestPath } from "../support/paths.js";
import { asBody, excerpt, growing, namedItem, type Quote } from "./excerpt.js";
import { WORTH } from "./worth.js";

/** Up to this many lines are printed whole; a longer definition is printed as windows around its changes. */
const SHORT_DEFINITION = 45;
const LINES_BEFORE = 14;
const LINES_AFTER = 8;
/** Where the hunks are not printed, a longer run of added lines is still left to them. */
const MAX_REPEATED_LINES = 8;

export function changedSymbolCandidates(file: ChangedFile, analysis: Analysis): Candidate<ChangedSymbol>[] {
  const all = new Set(file.symbols.map(({ after }) => after));
  const isTest = isTestPath(file.path);
  return file.symbols.flatMap((change) => {
    const { after } = change;
    // The code around a nested definition comes with the one that holds it.
    const isNested = after?.lineage
      .slice(1)
      .some((outer) => all.has(outer) && hasBody(outer) && outer.definition.kind !== "callback");
    const item = describe(change, analysis);
    const worth = worthOf(item, isTest);
    const near = after && hasBody(after) && !isNested ? enclosingCode(after, file, analysis) : undefined;
    // A test or a route has no signature to tell; it is listed only for its code.
    if (item.kind === "callback" && !near) return [];
    const forms = growing([
      { item, worth },
      near && {
        item: { ...item, ...asBody(near, item.line) },
        worth: isTest ? WORTH.enclosingTest : WORTH.enclosingCode,
      },
    ]);
    return { forms, neededBy: [file.path] };
  });
}

function worthOf({ change, previousSignature }: ChangedSymbol, isTest: boolean): number {
  // A test that is removed or renamed breaks no caller.
  if (change === "added" || (change === "removed" && isTest)) return WORTH.addedSymbol;
  if (change === "removed" || previousSignature) return WORTH.changedSignature;
  return isTest ? WORTH.addedSymbol : WORTH.changedSymbol;
}

function describe(change: SymbolChange, { base, head }: Analysis): ChangedSymbol {
  const { before, after } = change;
  const { path: _, ...named } = namedItem(change.after ?? change.before);
  const previous = before && signatureOf(before, base.sources);
  if (!after) return { ...named, change: "removed", signature: previous ?? "" };
  const signature = signatureOf(after, head.sources);
  if (!before || !hasChangedSignature(change, { base: base.sources, head: head.sources })) {
    return { ...named, change: before ? "modified" : "added", signature };
  }
  const marked = (text: string | undefined, { definition }: CodeSymbol) => {
    return before.definition.async !== after.definition.async && definition.async ? `async ${text}` : (text ?? "");
  };
  return {
    ...named,
    change: "modified",
    signature: marked(signature, after),
    previousSignature: marked(previous, before),
  };
}

function hasBody({ definition }: CodeSymbol): boolean {
  return definition.kind !== "class" && definition.kind !== "namespace";
}

/** A short definition whole. A long one is left to related code, or else cut to the lines near its changes. */
function enclosingCode(symbol: CodeSymbol, file: ChangedFile, { head, settings }: Analysis): Quote | undefined {
  const lines = head.sources.lines(file.path);
  const [first, last] = lineSpan(symbol, lines);
  const { added, shown, edits } = file.lines;
  const all = range(first, last);
  // A closing bracket or two is no reason to repeat the function.
  const isNews = (line: number) => !shown.has(line) && /[^\s)\]};,]/.test(lines.slice(line));
  if (!all.some(isNews) || !file.lines.touches(first, last)) return undefined;
  const own = edits.filter(({ newLine, added: count }) => newLine <= last && newLine + count >= first);
  const longRuns = own.flatMap(({ newLine, added: count }) =>
    count > MAX_REPEATED_LINES ? range(newLine + 2, newLine + count - 2) : [],
  );
  const inHunk = settings.includeDiff ? shown : new Set(longRuns);
  const windows = own.flatMap(({ newLine, added: count }) =>
    range(newLine - LINES_BEFORE, newLine + count + LINES_AFTER),
  );
  const headers = [
    symbol,
    ...file.symbols.flatMap(({ after }) => (after?.lineage.includes(symbol) ? [after] : [])),
  ].map(({ definition }) => definition.line);
  const isShort = all.filter((line) => !added.has(line)).length <= SHORT_DEFINITION;
  if (!isShort && settings.includeRelated && settings.includeDiff) return undefined;
  const wanted = (isShort ? all : [first, ...headers, ...windows]).filter(
    (line) => line >= first && line <= last && !inHunk.has(line),
  );
  // Beside hunks, it keeps their indentation.
  return wanted.some(isNews) ? excerpt(lines, wanted, last, undefined, settings.includeDiff) : undefined;
}

// What can be told of any text file without parsing it. This file reads the structure that indentation shows;
// `words.ts` reads single lines, and `outline.ts` finds definitions.
import { getOrCreate } from "../support/collections.js";
import type { Lines } from "../syntax/lines.js";

/** A first and a last line. */
export type LineSpan = [first: number, last: number];

const COMMENT = /^(?:\/\/|\/\*|\*(?:\s|\/|$)|#(?![a-zA-Z_[{])|--\s|<!--|r?(?:"""|'''))/;
/** Preprocessor lines and labels stand at the margin, wherever they belong. */
const AT_MARGIN = /^(?:#\s*(?:if|ifdef|ifndef|else|elif|endif|pragma)\b|(?!else|try|finally|except)[a-z_]+:$)/;
const CONTINUATION = /^(?:[)\]}{]|end\b|<\/|where\b|throws\b)/;
const BRANCH = /^(?:else|elif|elsif|except|finally|rescue|ensure)\b/;
const IMPORT =
  /^(?:import\b(?![(.])|from\s+\S+\s+import\b|export\s+(?:type\s+)?[{*].*(?:\bfrom\b|\{$)|(?:pub\s+)?use\s+[\w\\:{]|using\s+[\w.]+;|#\s*include\b|require(?:_relative)?\s|package\s|(?:const|let|var)\s.*=\s*require\()/;
const IMPORTED_ITEM = /^(?:[\w$.]+ ){0,3}(?:[\w$]+,?|"[^"]*")$|^(?:[\w$]+, )+[\w$]+,?$|^\}.*\bfrom\b/;
const SILENT = /^(?:[\s()[\]{};,/*"]*|end)$/;
const NONE = -1;

const TAB = 9;
const SPACE = 32;
const MAX_INDENT = 10_000;

export class Layout {
  private readonly indents: Int16Array;
  private readonly comments: Uint8Array;
  private readonly openers = new Map<number, number | undefined>();
  private readonly ends = new Map<number, number>();
  private readonly telling: (boolean | undefined)[];

  constructor(
    readonly lines: Lines,
    isCode: boolean,
  ) {
    this.indents = new Int16Array(lines.count + 1).fill(NONE);
    this.comments = new Uint8Array(lines.count + 1);
    this.telling = new Array(lines.count + 2);
    const hasDocstrings = lines.text.includes('"""');
    let closer: string | undefined;
    for (let line = 1; line <= lines.count; line++) {
      const code = lines.slice(line).trim();
      if (code === "") continue;
      const isComment = closer !== undefined || COMMENT.test(code);
      if (isComment) this.comments[line] = 1;
      if (closer && code.includes(closer)) closer = undefined;
      else if (!closer && hasDocstrings && code.split('"""').length === 2) closer = '"""';
      const indent = indentAt(lines.text, lines.startOf(line));
      if (!isComment && !(isCode && indent === 0 && AT_MARGIN.test(code))) this.indents[line] = indent;
    }
  }

  get count(): number {
    return this.lines.count;
  }

  code(line: number): string {
    return this.lines.slice(line).trim();
  }

  isComment(line: number): boolean {
    return this.comments[line] === 1;
  }

  /** Whether a line says anything: it is not blank, and not brackets alone. */
  isTelling(line: number): boolean {
    this.telling[line] ??= line >= 1 && !SILENT.test(this.code(line));
    return this.telling[line];
  }

  isImport(line: number): boolean {
    const code = this.code(line);
    if (IMPORT.test(code)) return true;
    const opener = IMPORTED_ITEM.test(code) ? this.openerOf(line) : undefined;
    return opener !== undefined && IMPORT.test(this.code(opener));
  }

  /** The last line of the statement that starts on a line, with its blocks. */
  endOf(line: number): number {
    const known = this.ends.get(line);
    if (known !== undefined) return known;
    const own = this.indents[line] ?? NONE;
    let end = line;
    for (let next = line + 1; own !== NONE && next <= this.count; next++) {
      const indent = this.indents[next] ?? NONE;
      if (indent === NONE) continue;
      if (indent < own || (indent === own && !this.continues(next))) break;
      end = next;
    }
    this.ends.set(line, end);
    return end;
  }

  /** The line that opens the block in which a line stands. */
  openerOf(line: number): number | undefined {
    return getOrCreate(this.openers, line, () => this.findOpener(line));
  }

  private findOpener(line: number): number | undefined {
    let start = line;
    while (start < this.count && this.indents[start] === NONE) start++;
    let own = this.indents[start] ?? NONE;
    if (CONTINUATION.test(this.code(start))) own++;
    for (let above = line - 1; above >= 1 && own > 0; above--) {
      const indent = this.indents[above] ?? NONE;
      if (indent === NONE || indent >= own) continue;
      // `) {` opens the block, but the statement starts further up.
      if (!CONTINUATION.test(this.code(above)) || /\b(?:else|catch|finally)\b/.test(this.code(above))) return above;
      own = indent + 1;
    }
    return undefined;
  }

  /** The openers around a line, innermost first. */
  openersOf(line: number): number[] {
    const openers: number[] = [];
    for (let at = this.openerOf(line); at !== undefined; at = this.openerOf(at)) openers.push(at);
    return openers;
  }

  /** The statement of which a line is a part: for an argument on a line of its own, the whole call. */
  statementAround(line: number): LineSpan {
    const opener = this.openerOf(line);
    const isInside =
      opener !== undefined && /(?:[([,=]|[=(:,] ?\{|^(?:import|export|use)\b.*\{)$/.test(this.code(opener));
    const first = isInside ? opener : line;
    return [first, this.endOf(first)];
  }

  private continues(line: number): boolean {
    const code = this.code(line);
    return CONTINUATION.test(code) || BRANCH.test(code);
  }
}

function indentAt(text: string, start: number): number {
  let width = 0;
  for (let at = start; width < MAX_INDENT; at++) {
    const character = text.charCodeAt(at);
    if (character === TAB) width += 8 - (width % 8);
    else if (character === SPACE) width++;
    else break;
  }
  return width;
}

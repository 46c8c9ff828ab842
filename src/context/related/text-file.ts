import type { Analysis } from "../../analysis/analysis.js";
import { isListed, lineSpan } from "../../analysis/changed-symbols.js";
import type { CodeSymbol, SourceFile } from "../../resolve/sources/source-file.js";
import type { Sources } from "../../resolve/sources/sources.js";
import { actsAsFunction } from "../../resolve/uses/wrappers.js";
import { getOrCreate } from "../../support/collections.js";
import { type DocumentSection, documentSections } from "../../support/documents.js";
import { isDocumentationPath, isTestPath } from "../../support/paths.js";
import { maskKeyLines } from "../../support/secrets-keys.js";
import { maskTokens } from "../../support/secrets-tokens.js";
import { type Definition, isFunction, isType } from "../../syntax/facts.js";
import { Lines } from "../../syntax/lines.js";
import { Layout, type LineSpan } from "../../text/layout.js";
import { type Block, blockAt, blocksAround } from "../../text/outline.js";

const MAX_PARAGRAPH = 30;
/** A changed file is opened several times. */
const layouts = new WeakMap<Lines, Layout>();

/** Any text file. Its definitions are the parser's where it has been parsed, and else what its layout suggests. */
export class TextFile {
  readonly lines: Lines;
  readonly isTest: boolean;
  readonly isDocument: boolean;
  private withoutKeys: Lines | undefined;
  private built: Layout | undefined;
  private parsedBlocks: Block[] | undefined;
  private readonly holders = new Map<number, Block[]>();

  constructor(
    readonly path: string,
    private readonly sources: Sources,
  ) {
    this.lines = sources.lines(path);
    this.isTest = isTestPath(path);
    this.isDocument = isDocumentationPath(path);
  }

  get layout(): Layout {
    if (!this.built) {
      this.built = layouts.get(this.lines) ?? new Layout(this.lines, this.sources.languageOf(this.path) !== undefined);
      layouts.set(this.lines, this.built);
    }
    return this.built;
  }

  /** Some lines, without secrets. Keys are masked in the whole text, since one is known by its first line. */
  masked(first: number, last = first): string {
    if (!this.withoutKeys) {
      const text = maskKeyLines(this.lines.text);
      this.withoutKeys = text === this.lines.text ? this.lines : new Lines(text);
    }
    return maskTokens(this.withoutKeys.slice(first, last));
  }

  get parsed(): SourceFile | undefined {
    return this.sources.isLoaded(this.path) ? this.sources.file(this.path) : undefined;
  }

  /** The functions and types around a line, innermost first. */
  blocksAround(line: number): Block[] {
    const parsed = this.blocks;
    return getOrCreate(this.holders, line, () =>
      parsed ? holdersAmong(parsed, line) : blocksAround(this.layout, line),
    );
  }

  functionAround(line: number): Block | undefined {
    return this.blocksAround(line).find(isFunctionBlock);
  }

  /** What an excerpt around a line stays within: its function, or else a paragraph of what lies between functions. */
  boundsOf(line: number): LineSpan {
    const holder = this.functionAround(line);
    if (holder) return [holder.first, holder.last];
    const [first, last] = this.layout.statementAround(line);
    const isInParagraph = (at: number) => this.layout.code(at) !== "" && !this.functionAround(at);
    let [top, bottom] = [first, last];
    while (top > Math.max(1, line - MAX_PARAGRAPH) && isInParagraph(top - 1)) top--;
    while (bottom < Math.min(this.lines.count, line + MAX_PARAGRAPH) && isInParagraph(bottom + 1)) bottom++;
    return [top, bottom];
  }

  /** "Class.method", for the definition that holds some lines and starts above them. A test's title is too long. */
  holderName([line, endLine]: LineSpan): string | undefined {
    const holds = ({ first, last, name }: Block) =>
      first < line && endLine <= last && name !== "" && name !== "default" && !name.endsWith(")");
    const [inner, outer] = this.blocksAround(line).filter(holds);
    return inner?.kind === "function" && outer?.kind === "type" ? `${outer.name}.${inner.name}` : inner?.name;
  }

  /** The function or type that this line defines under this name. */
  blockNamed(name: string, line: number): Block | undefined {
    const found = this.blocks ? this.blocksAround(line) : [blockAt(this.layout, line)];
    return found.find((block) => block?.line === line && block.name.replace(/^[#$@]|[?!=]$/, "") === name);
  }

  /** An outline's grammar stumbles on macros, and then the layout is the better guide. */
  private get blocks(): Block[] | undefined {
    if (this.isDocument) this.parsedBlocks ??= documentSections(this.path, this.lines.text).map(sectionBlock);
    const file = this.parsedBlocks ? undefined : this.parsed;
    if (file && !(file.facts.damaged && file.semantics?.byNameOnly)) {
      this.holders.clear();
      const symbols = file.symbolsWhere(mayBeBlock);
      this.parsedBlocks = symbols.flatMap((symbol) => this.blockOf(symbol) ?? []);
    }
    return this.parsedBlocks;
  }

  private blockOf(symbol: CodeSymbol): Block | undefined {
    const { definition, name } = symbol;
    const isCallable = actsAsFunction(symbol);
    if (!(isCallable || isType(definition)) || !isListed(symbol)) return undefined;
    const [first, last] = lineSpan(symbol, this.lines);
    return { name, kind: isCallable ? "function" : "type", line: definition.line, first, last };
  }
}

function isFunctionBlock({ kind }: Block): boolean {
  return kind === "function";
}

/** A constant may wrap a function. */
function mayBeBlock(definition: Definition): boolean {
  return definition.name !== "" && (definition.kind === "constant" || isFunction(definition) || isType(definition));
}

function holdersAmong(blocks: Block[], line: number): Block[] {
  const holders: Block[] = [];
  for (let at = blocks.length - 1; at >= 0; at--) {
    const block = blocks[at] as Block;
    if (block.first <= line && line <= block.last) holders.push(block);
  }
  return holders;
}

/** A section bounds an excerpt as a function does. */
function sectionBlock({ heading, line, endLine }: DocumentSection): Block {
  return { name: heading, kind: "function", line, first: line, last: endLine };
}

/** The files that excerpts may be taken from. Their texts must have been loaded. */
export class TextFiles {
  private readonly files = new Map<string, TextFile | undefined>();

  constructor(private readonly analysis: Analysis) {}

  at(path: string): TextFile | undefined {
    const { head, isSkipped, fileAt } = this.analysis;
    // The lines of a patch that fits no version of its file may be any of that file's.
    const isShown = () => !isSkipped(path) && !fileAt(path)?.unplaced;
    return getOrCreate(this.files, path, () => (isShown() ? new TextFile(path, head.sources) : undefined));
  }
}

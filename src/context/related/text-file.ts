import type { Analysis } from "../../analysis/analysis.js";
import { isListed, lineSpan } from "../../analysis/changed-symbols.js";
import type { CodeSymbol, SourceFile } from "../../resolve/sources/source-file.js";
import type { Sources } from "../../resolve/sources/sources.js";
import { actsAsFunction } from "../../resolve/uses/wrappers.js";
import { getOrCreate } from "../../support/collections.js";
import { type DocumentSection, documentSections } from "../../support/documents.js";
import { isDocumentationPath, isTestPath } from "../../support/paths.js";
import { maskSecrets } from "../../support/secrets.js";
import { isType } from "../../syntax/facts.js";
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
  private maskedLines: Lines | undefined;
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

  /** The whole text is masked at once, since a key is known by its first line. */
  get masked(): Lines {
    this.maskedLines ??= new Lines(maskSecrets(this.lines.text));
    return this.maskedLines;
  }

  get parsed(): SourceFile | undefined {
    return this.sources.isLoaded(this.path) ? this.sources.file(this.path) : undefined;
  }

  /** The functions and types around a line, innermost first. */
  blocksAround(line: number): Block[] {
    const parsed = this.blocks;
    return getOrCreate(this.holders, line, () =>
      parsed
        ? parsed.filter(({ first, last }) => first <= line && line <= last).reverse()
        : blocksAround(this.layout, line),
    );
  }

  functionAround(line: number): Block | undefined {
    return this.blocksAround(line).find(({ kind }) => kind === "function");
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
      const symbols = file.symbolsWhere(({ name, kind }) => name !== "" && kind !== "parameter" && kind !== "import");
      this.parsedBlocks = symbols.flatMap((symbol) => this.blockOf(symbol) ?? []);
    }
    return this.parsedBlocks;
  }

  private blockOf(symbol: CodeSymbol): Block | undefined {
    const { definition, name } = symbol;
    const isFunction = actsAsFunction(symbol);
    if (!(isFunction || isType(definition)) || !isListed(symbol)) return undefined;
    const [first, last] = lineSpan(symbol, this.lines);
    return { name, kind: isFunction ? "function" : "type", line: definition.line, first, last };
  }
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

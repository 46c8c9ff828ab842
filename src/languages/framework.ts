// What a framework adds to its language. Each is one file in `NAME/frameworks/`, and one line in that folder's index.
import type { FactsBuilder } from "../syntax/builder.js";
import type { DefinitionId, ExprId } from "../syntax/expr.js";
import type { Reference } from "../syntax/facts.js";
import type { SyntaxNode } from "../syntax/node.js";
import type { ParsePart } from "./parse-part.js";
import type { ModuleRules, TextTests, TypeRules, Workspace } from "./semantics.js";

/** Nothing switches a framework on: each part applies where the code itself shows that it does. */
export interface Framework {
  /**
   * Those of its types that hand the repository's own back, in the language itself. They are added to the prelude,
   * and so hold whether or not the framework is installed.
   */
  declarations?: string;
  /** Records what it generates or binds by convention, after the language's reader. It sees one blob and no path. */
  reader?: {
    /** Other files are not given to `read`. */
    textHas: RegExp;
    read(file: FrameworkFile): void;
  };
  /** Those of its declared types that wrap a value. */
  wrappers?: TypeRules["wrappers"];
  /** How it changes what imports and names lead to. Asked by the module rules of TypeScript and JavaScript. */
  modules?: {
    /** What its configuration in this very folder declares for the files below. */
    aliases?(folder: string, workspace: Workspace): Alias[];
    /** What may stand before a file's extension without being written in its import. */
    fileSuffixes?(folder: string, workspace: Workspace): string[];
    /** The files from which it makes a module that is not in the repository. */
    generatedFiles?(specifier: string, from: string, workspace: Workspace): string[];
    autoImport?: ModuleRules["autoImport"];
    defaultNames?: TextTests["defaultNames"];
  };
}

export interface Alias {
  /** A specifier, with at most one `*`. */
  pattern: string;
  /** Paths from the repository's root, with the same `*`. None, where they cannot be known without running code. */
  targets: string[];
  isExternal?: boolean;
  /** It does not apply to a package that a manifest names. */
  yieldsToPackages?: boolean;
}

/** A file that its language has read. Its names are not bound yet, so definitions and references can still be added. */
export class FrameworkFile {
  private references: Map<number, Reference> | undefined;

  constructor(
    readonly root: SyntaxNode,
    readonly facts: FactsBuilder,
    readonly parsePart: ParsePart,
  ) {}

  /** Every node of these types, in source order. */
  nodes(...types: string[]): SyntaxNode[] {
    const found: SyntaxNode[] = [];
    const pending = [this.root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (types.includes(node.type)) found.push(node);
      for (let index = node.children.length - 1; index >= 0; index--) pending.push(node.children[index] as SyntaxNode);
    }
    return found;
  }

  /** The innermost definition that holds a node: for a declaration, or its name, the one that it makes. */
  definitionAround({ start, end }: { start: number; end: number }): DefinitionId {
    return this.facts.facts.definitions.findLastIndex((each) => each.start <= start && end <= each.end);
  }

  /** The definition that a name declares, also where one declaration makes several. */
  definitionNamedBy(name: SyntaxNode): DefinitionId {
    const { text, start, end } = name;
    const named = this.facts.facts.definitions.findLastIndex(
      (each) => each.start <= start && end <= each.end && each.name === text && !each.implicit,
    );
    return named < 0 ? this.definitionAround(name) : named;
  }

  /** Records a name that only a convention binds. It is a possible use, and raises no signal. */
  presume(name: string, start: number, target: ExprId, more?: Partial<Reference>): void {
    const [line, within] = [this.facts.lines.lineAt(start), this.definitionAround({ start, end: start + 1 })];
    const reference: Reference = { name, line, start, role: "value", target, value: target, use: "other", within };
    this.facts.facts.references.push({ ...reference, presumed: true, ...more });
  }

  /** Gives a definition a second name, as a member of what holds it. */
  alias(id: DefinitionId, name: string): void {
    const { kind, parent, start, line, member } = this.facts.definition(id);
    const value = this.facts.add(["definition", id]);
    const hidden = { implicit: true, scope: null, generatedFrom: id } as const;
    this.facts.declare(
      { start, end: start },
      { ...hidden, kind: kind === "function" ? "constant" : "field", name, parent, line, member, value },
    );
  }

  /** What the language's reader recorded for a name. Its `target`, `call` and `value` are expressions to build on. */
  referenceAt(name: SyntaxNode): Reference | undefined {
    this.references ??= new Map(this.facts.facts.references.map((reference) => [reference.start, reference]));
    return this.references.get(name.start);
  }
}

export function readFrameworks(frameworks: readonly Framework[], file: FrameworkFile): void {
  for (const { reader } of frameworks) if (reader?.textHas.test(file.facts.lines.text)) reader.read(file);
}

import type { DefinitionKind } from "./facts.js";

/** A plain copy of a tree-sitter node. Reading it costs no crossing into wasm. Its loops count, since most of a review runs unoptimised, where an iterator is slow. */
export class SyntaxNode {
  /** Every child, punctuation and comments included. */
  children: SyntaxNode[] = NO_CHILDREN;
  /** Set where the language's definitions.scm matched this node. */
  defines: { kind: DefinitionKind; name: SyntaxNode } | undefined;

  constructor(
    readonly type: string,
    readonly named: boolean,
    readonly isComment: boolean,
    /** The field of the parent that this node fills. */
    readonly field: string | undefined,
    /** Offsets in UTF-16 code units. */
    readonly start: number,
    readonly end: number,
    readonly parent: SyntaxNode | undefined,
    private readonly source: string,
  ) {}

  get text(): string {
    return this.source.slice(this.start, this.end);
  }

  /** The named children, without comments. */
  get parts(): SyntaxNode[] {
    return this.children.filter(isPart);
  }

  get firstPart(): SyntaxNode | undefined {
    return this.children.find(isPart);
  }

  get lastPart(): SyntaxNode | undefined {
    return this.children.findLast(isPart);
  }

  /** The first child in a field. */
  get(field: string): SyntaxNode | undefined {
    const { children } = this;
    for (let at = 0; at < children.length; at++) if ((children[at] as SyntaxNode).field === field) return children[at];
    return undefined;
  }

  getAll(field: string): SyntaxNode[] {
    return this.children.filter((child) => child.field === field);
  }

  /** The first child of a type; keywords and punctuation are their own type. */
  find(type: string): SyntaxNode | undefined {
    const { children } = this;
    for (let at = 0; at < children.length; at++) if ((children[at] as SyntaxNode).type === type) return children[at];
    return undefined;
  }

  has(type: string): boolean {
    return this.find(type) !== undefined;
  }

  /** The position among the parent's children. */
  get index(): number {
    const siblings = this.parent?.children ?? [];
    return siblings.indexOf(this, firstEndingAtOrAfter(siblings, this.end));
  }

  get previous(): SyntaxNode | undefined {
    return this.parent?.children[this.index - 1];
  }

  get next(): SyntaxNode | undefined {
    return this.parent?.children[this.index + 1];
  }

  /** The child that holds an offset. */
  childAt(offset: number): SyntaxNode | undefined {
    const child = this.children[firstEndingAtOrAfter(this.children, offset + 1)];
    return child && child.start <= offset ? child : undefined;
  }

  /** The descendant of this type with exactly this span. */
  descendant(type: string, start: number, end: number): SyntaxNode | undefined {
    let node: SyntaxNode | undefined = this;
    while (node && !(node.start === start && node.end === end && node.type === type)) {
      node = node.children[firstEndingAtOrAfter(node.children, end)];
    }
    return node;
  }
}

const NO_CHILDREN: SyntaxNode[] = [];

function isPart(node: SyntaxNode): boolean {
  return node.named && !node.isComment;
}

function firstEndingAtOrAfter(nodes: SyntaxNode[], offset: number): number {
  let low = 0;
  let high = nodes.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle] as SyntaxNode).end < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

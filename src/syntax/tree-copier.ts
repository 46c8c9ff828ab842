import type { Language, Tree } from "web-tree-sitter";
import type { Span } from "./facts.js";
import { SyntaxNode } from "./node.js";

/** Readers recurse once per level, so a deeper tree would overflow the stack. */
const MAX_DEPTH = 1000;
/** A hidden node costs a stack frame here, but none in a reader. */
const HIDDEN_DEPTH = 0.25;

/** The wasm heap. Its views are replaced when it grows. */
export interface Heap {
  HEAPU8: Uint8Array;
  HEAPU16: Uint16Array;
  HEAPU32: Uint32Array;
}

export interface SyntaxTree {
  root: SyntaxNode;
  /** How many characters lie in nodes that the grammar could not read. */
  damage: number;
}

// Byte offsets in the structs of tree-sitter 0.25 on wasm32 (subtree.h, parser.h). The version is pinned, and a
// test compares the copy with what the public cursor gives, for every grammar.
const LANGUAGE = { fieldCount: 32, aliasStride: 36, fieldSlices: 64, fieldEntries: 68, metadata: 72, aliases: 84 };
const HEAP_NODE = { padding: 4, size: 16, childCount: 36, symbol: 40, flags: 44, production: 66 };
const INLINE_NODE = { flags: 0, symbol: 1, padding: 6, size: 7 };
const SLOT_SIZE = 8;
const [VISIBLE, NAMED, EXTRA] = [1, 2, 4];

/**
 * Copies parse trees out of wasm memory. The public cursor crosses into wasm seven times for each node,
 * which takes two thirds as long as the parse itself; reading the structs directly takes a tenth.
 */
export class TreeCopier {
  private readonly types: string[];
  private readonly comments: boolean[];
  private readonly fields: (string | undefined)[];
  private readonly address: number;

  constructor(
    private readonly heap: Heap,
    language: Language,
  ) {
    this.types = Array.from(language.types, (type) => internalized(type ?? ""));
    this.comments = this.types.map((type) => type.endsWith("comment"));
    this.fields = language.fields.map((field) => (field ? internalized(field) : undefined));
    this.address = addressOf(language);
  }

  /** Undefined when the tree nests too deeply. `visit` sees each node that has children, after them. */
  copy(tree: Tree, text: string, span: Span, visit: (node: SyntaxNode) => void): SyntaxTree | undefined {
    const { types, comments, fields, address } = this;
    const { HEAPU8: bytes, HEAPU16: halves, HEAPU32: words } = this.heap;
    const u8 = (at: number) => bytes[at] as number;
    const u16 = (at: number) => halves[at >>> 1] as number;
    const u32 = (at: number) => words[at >>> 2] as number;
    const [slices, entries] = [u32(address + LANGUAGE.fieldSlices), u32(address + LANGUAGE.fieldEntries)];
    const [aliases, aliasStride] = [u32(address + LANGUAGE.aliases), u16(address + LANGUAGE.aliasStride)];
    const [metadata, hasFields] = [u32(address + LANGUAGE.metadata), u32(address + LANGUAGE.fieldCount) > 0];
    // Children wait here until their parent is complete, so that each list is made once, at its exact size.
    const pending: SyntaxNode[] = [];
    let damage = 0;
    let isTooDeep = false;

    const fieldAt = (production: number, position: number): string | undefined => {
      const first = entries + u16(slices + production * 4) * 4;
      for (let entry = first, end = first + u16(slices + production * 4 + 2) * 4; entry < end; entry += 4) {
        if (u8(entry + 2) === position && u8(entry + 3) === 0) return fields[u16(entry)];
      }
      return undefined;
    };

    /** A hidden node passes its children, and its field, on to the visible node above it. */
    const copyChildren = (
      node: number,
      offset: number,
      parent: SyntaxNode,
      inherited: string | undefined,
      depth: number,
    ): void => {
      if (depth > MAX_DEPTH) isTooDeep = true;
      if (isTooDeep) return;
      const count = u32(node + HEAP_NODE.childCount);
      const production = u16(node + HEAP_NODE.production);
      let position = 0;
      for (let slot = node - count * SLOT_SIZE; slot < node; slot += SLOT_SIZE) {
        const isInline = (u8(slot) & 1) === 1;
        const child = isInline ? 0 : u32(slot);
        const flags = isInline ? u8(slot + INLINE_NODE.flags) >> 1 : u8(child + HEAP_NODE.flags);
        const start = offset + (isInline ? u8(slot + INLINE_NODE.padding) : u32(child + HEAP_NODE.padding));
        const end = start + (isInline ? u8(slot + INLINE_NODE.size) : u32(child + HEAP_NODE.size));
        const hasChildren = !isInline && u32(child + HEAP_NODE.childCount) > 0;
        let alias = 0;
        let field: string | undefined;
        if ((flags & EXTRA) === 0) {
          if (production > 0) alias = u16(aliases + (production * aliasStride + position) * 2);
          field = (production > 0 && hasFields ? fieldAt(production, position) : undefined) ?? inherited;
          position++;
        }
        if (alias > 0 || (flags & VISIBLE) !== 0) {
          const symbol = alias || (isInline ? u8(slot + INLINE_NODE.symbol) : u16(child + HEAP_NODE.symbol));
          const type = types[symbol] ?? "ERROR";
          const isNamed = alias > 0 ? u8(metadata + alias * 3 + 1) !== 0 : (flags & NAMED) !== 0;
          // Offsets are in bytes of UTF-16.
          const copy = new SyntaxNode(
            type,
            isNamed,
            comments[symbol] === true,
            field,
            start >>> 1,
            end >>> 1,
            parent,
            text,
          );
          const first = pending.push(copy);
          // A token that the parser made up is empty; so is the text of an empty string or comment.
          if (type === "ERROR" || (start === end && !/content$|comment$/.test(type)))
            damage += ((end - start) >>> 1) + 1;
          if (hasChildren && isNamed) {
            copyChildren(child, offset, copy, undefined, depth + 1);
            copy.children = pending.splice(first);
            visit(copy);
          }
        } else if (hasChildren) {
          copyChildren(child, offset, parent, field, depth + HIDDEN_DEPTH);
        }
        offset = end;
      }
    };

    const top = u32(addressOf(tree));
    const root = new SyntaxNode(
      types[u16(top + HEAP_NODE.symbol)] ?? "ERROR",
      true,
      false,
      undefined,
      ...span,
      undefined,
      text,
    );
    if (root.type === "ERROR") damage += root.end - root.start;
    copyChildren(top, root.start * 2, root, undefined, 0);
    root.children = pending;
    return isTooDeep ? undefined : { root, damage };
  }
}

function addressOf(handle: Tree | Language): number {
  return (handle as unknown as [number])[0];
}

/** V8 compares property keys by identity, and other strings letter by letter; readers compare types all the time. */
function internalized(text: string): string {
  return Object.keys({ [text]: 0 })[0] ?? text;
}

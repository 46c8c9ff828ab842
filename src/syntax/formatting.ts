import type { SyntaxNode } from "./node.js";

/** What a language's formatters may change, beyond the space between tokens. */
export interface FormattingRules {
  /** A token that carries no meaning here, such as a trailing comma. */
  isOptional?(token: SyntaxNode): boolean;
  /** A node that only groups its one part, which the tree's shape already does. */
  isGrouping?(node: SyntaxNode): boolean;
  /** One spelling for a node that has several, such as a string in either kind of quotes; "" drops it. */
  canonical?(node: SyntaxNode): string | undefined;
}

const CLOSERS = new Set([")", "]", "}", ">"]);
const LAYOUT_CHARACTERS = /[\s;,()'"\\|{}]/g;
/** Texts are compared this many characters at a time, to pass over the ends that they share. */
const STRIDE = 512;

export function isTrailingComma(token: SyntaxNode): boolean {
  return token.type === "," && token.previous?.type !== "," && CLOSERS.has(token.next?.type ?? "");
}

/** A cheap test that spares most files the parse: formatters add and remove only these characters. */
export function mayDifferOnlyInFormatting(before: string, after: string): boolean {
  const shortest = Math.min(before.length, after.length);
  const from = (text: string, start: number) => text.slice(start, start + STRIDE);
  let [head, tail] = [0, 0];
  while (head + STRIDE <= shortest && from(before, head) === from(after, head)) head += STRIDE;
  const lastOf = (text: string) => from(text, text.length - tail - STRIDE);
  while (head + tail + STRIDE <= shortest && lastOf(before) === lastOf(after)) tail += STRIDE;
  const bare = (text: string) => text.slice(head, text.length - tail).replace(LAYOUT_CHARACTERS, "");
  return bare(before) === bare(after);
}

/** The tree's shape and tokens. Two texts with the same form differ only in formatting. */
export function canonicalForm(root: SyntaxNode, rules: FormattingRules): string {
  const output: string[] = [];
  const write = (node: SyntaxNode): void => {
    const canonical = node.isComment ? node.text.replace(/\s+/g, " ").trim() : rules.canonical?.(node);
    if (canonical !== undefined) {
      if (canonical) output.push(canonical);
    } else if (node.children.length === 0) {
      if (node !== root && !rules.isOptional?.(node)) output.push(node.text);
    } else if (rules.isGrouping?.(node)) {
      for (const child of node.children) if (child.named) write(child);
    } else {
      output.push(`(${node.type}`);
      writeChildren(node);
      output.push(")");
    }
  };
  const writeChildren = (node: SyntaxNode): void => {
    // Some grammars leave the content of a string, or tokens they could not read, out of the tree.
    const isLiteral = /string|content|heredoc|char/.test(node.type);
    const { text } = node;
    let covered = 0;
    const writeGap = (end: number) => {
      const gap = text.slice(covered, end);
      if (isLiteral ? gap : /[^\s\\]/.test(gap)) output.push(gap);
    };
    for (const child of node.children) {
      writeGap(child.start - node.start);
      write(child);
      covered = child.end - node.start;
    }
    writeGap(text.length);
  };
  write(root);
  return output.join("\0");
}

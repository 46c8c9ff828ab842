import { unique } from "../../../support/collections.js";
import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import { FILE_DEFINITION } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import type { FrameworkFile } from "../../framework.js";
import type { Language } from "../../language.js";
import { type Range, split } from "./brackets.js";
import {
  declareComponent,
  extentOf,
  type OpenedComponent,
  type Props,
  propsOfType,
  withScriptElements,
} from "./component.js";
import { type Attribute, type Block, type Element, scan } from "./scan.js";
import { type Arm, TemplateReader } from "./template.js";

const AS = /(?<=\s)as\s/y;
const KEY = /\(/y;
const OUTCOME = /(?<=\s)(then|catch)\b/y;
const ASSIGNMENT = /=/y;
/** These name a function of the script's, and `class:` and `bind:` a variable where they have no value. */
const NAMING_DIRECTIVE = /^(use|transition|in|out|animate):([\w$.]+)/;
const SHORT_DIRECTIVE = /^(class|bind|style):([\w$]+)$/;

const markupOf = (text: string) => scan(text, { start: 0, end: text.length }, { braces: "{", blocks: "{#" });

export const svelteFiles = {
  name: "svelte",
  extensions: [".svelte"],
  ...withScriptElements(markupOf, readComponent),
} satisfies Partial<Language>;

function readComponent({ file, markup, reader }: OpenedComponent): void {
  const { facts } = file;
  declareReactiveNames(file);
  const id = declareComponent(facts, extentOf(markup, facts.lines.text), propsOf(file), exposedBy(file));
  facts.inside(id, () => new SvelteTemplate(reader).read(markup));
  declareStoreValues(file);
}

/** `export let a`, or `let { a }: Props = $props()`. */
function propsOf(file: FrameworkFile): Props {
  const { parts } = file.root;
  const isRune = (declarator: SyntaxNode) => declarator.get("value")?.get("function")?.text === "$props";
  const declarator = parts.flatMap((statement) => statement.parts).find(isRune);
  if (!declarator) return { declarations: parts.filter((statement) => statement.get("declaration")?.has("let")) };
  const { declarations, type } = propsOfType(file, declarator.get("type")?.firstPart);
  return { declarations: [...declarations, declarator.parent ?? declarator], type };
}

/** `$: total = …` declares `total`. */
function declareReactiveNames({ root, facts }: FrameworkFile): void {
  for (const statement of root.parts.filter((each) => each.get("label")?.text === "$")) {
    const nameNode = statement.get("body")?.firstPart?.get("left");
    if (nameNode?.type !== "identifier" || nameNode.text.startsWith("$")) continue;
    if (facts.fileScope.own(nameNode.text) !== undefined) continue;
    facts.declare(statement, { kind: "variable", nameNode, signature: [nameNode.end, statement.end], value: UNKNOWN });
  }
}

/** An exported function is also a member of the component's instances. */
function exposedBy({ facts }: FrameworkFile): ExprId {
  const nowhere = { start: 0, end: 0 };
  const names = facts.facts.exports.map(({ name }) => name);
  const functions = names.filter((name) => facts.definition(facts.fileScope.own(name) ?? FILE_DEFINITION).parameters);
  const id = facts.declare(nowhere, { kind: "object", bases: [UNKNOWN] });
  facts.inside(id, () => {
    for (const name of functions)
      facts.declare(nowhere, {
        kind: "field",
        name,
        member: true,
        implicit: true,
        scope: null,
        value: facts.lookup(name, 0),
      });
  });
  return facts.add(["instance", facts.add(["definition", id]), []]);
}

/** `$cart` uses `cart`, and holds what that gives its subscribers. */
function declareStoreValues({ facts }: FrameworkFile): void {
  const { fileScope } = facts;
  const isStore = (name: string) =>
    /^\$\w/.test(name) && fileScope.own(name) === undefined && fileScope.own(name.slice(1)) !== undefined;
  // `const state = $state(0)` calls the rune.
  const reads = facts.facts.references.filter(
    ({ name }) => isStore(name) && !/^\$(state|derived|props|effect)$/.test(name),
  );
  for (const name of unique(reads.map((read) => read.name))) {
    const subscribe = facts.add(["member", facts.lookup(name.slice(1), 0), "subscribe"]);
    const value = facts.add(["nonNull", facts.add(["parameter", facts.add(["parameter", subscribe, 0]), 0])]);
    facts.declare({ start: 0, end: 0 }, { kind: "variable", name, value, implicit: true, local: true });
  }
  for (const { name, start, within } of reads)
    facts.inside(within, () => facts.refer(name.slice(1), start + 1, "value", facts.lookup(name.slice(1), start)));
}

class SvelteTemplate extends TemplateReader {
  /** What the `{#await}` before this arm gives. */
  private outcome = UNKNOWN;

  protected override armOf(node: Element | Block): Arm | undefined {
    if (node.kind !== "block" || !/^(if|else if|else)$/.test(node.keyword)) return undefined;
    return {
      isFirst: node.keyword === "if",
      readTest: node.keyword === "else" ? undefined : () => this.expression(node),
    };
  }

  protected override block(block: Block): void {
    const { keyword } = block;
    if (keyword === "const") this.constant(block);
    else if (keyword === "snippet") this.snippet(block);
    else if (keyword === "each") this.each(block);
    else if (keyword === "await" || keyword === "then" || keyword === "catch") this.promise(block);
    else {
      if (!this.armOf(block)) this.expression(block);
      this.read(block.children);
    }
  }

  private constant(code: Range): void {
    const [pattern = code] = split(this.text, code, ASSIGNMENT);
    this.bind(pattern, this.expression({ start: pattern.end + 1, end: code.end }));
  }

  private snippet(block: Block): void {
    const [head = "", name = ""] = /^\s*([\w$]*)[^(]*/.exec(this.slice(block)) ?? [];
    this.declare(name, block);
    this.scoped(() => {
      this.bind({ start: block.start + head.length, end: block.end });
      this.read(block.children);
    });
  }

  private each(block: Block): void {
    const parts = split(this.text, block, AS);
    const names = parts.length > 1 ? parts.pop() : undefined;
    const item = this.itemOf({ start: block.start, end: parts.at(-1)?.end ?? block.end });
    this.scoped(() => {
      const [patterns] = names ? split(this.text, names, KEY) : [];
      this.bind(patterns, item);
      if (patterns) this.expression({ start: patterns.end, end: block.end });
      this.read(block.children);
    });
  }

  private promise(block: Block): void {
    const [promise, names] = block.keyword === "await" ? split(this.text, block, OUTCOME) : [undefined, block];
    const outcome = promise ? this.facts.awaited(this.expression(promise)) : this.outcome;
    const isFailure = block.keyword === "catch" || this.text.endsWith("catch", names?.start ?? 0);
    this.scoped(() => {
      this.bind(names, isFailure ? UNKNOWN : outcome);
      this.read(block.children);
    });
    this.outcome = outcome;
  }

  protected element(element: Element): void {
    const { name, attributes, children } = element;
    const readAttributes = (props?: ExprId) => {
      for (const attribute of attributes) this.attribute(attribute, props);
    };
    if (/^[A-Z]|\./.test(name)) this.apply(element, this.tagName(element), readAttributes);
    else readAttributes();
    this.scoped(() => {
      for (const { name, start, end, codes } of attributes)
        if (name.startsWith("let:")) this.bind(codes[0] ?? { start: start + "let:".length, end });
      this.read(children);
    });
  }

  private attribute({ name, start, codes }: Attribute, props: ExprId | undefined): void {
    if (name.startsWith("let:")) return;
    const [, directive = "", word] =
      NAMING_DIRECTIVE.exec(name) ?? (codes.length === 0 ? SHORT_DIRECTIVE.exec(name) : null) ?? [];
    const wordStart = start + directive.length + 1;
    if (word) this.expression({ start: wordStart, end: wordStart + word.length });
    const prop = name.replace(/^bind:/, "");
    const field = /^[\w$]+$/.test(prop) ? this.prop(props, prop, start + name.length - prop.length) : undefined;
    for (const code of codes) {
      const prefix = /^\s*(\.\.\.|@attach\b)/.exec(this.slice(code))?.[0] ?? "";
      this.expression({ start: code.start + prefix.length, end: code.end }, field);
    }
  }
}

// A file that is one component: its markup is the body of a function that takes the props, and is the default export.
import type { FactsBuilder } from "../../../syntax/builder.js";
import { type DefinitionId, type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { Span } from "../../../syntax/facts.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { FrameworkFile } from "../../framework.js";
import type { Language } from "../../language.js";
import { readFile } from "../read/file.js";
import { Reader } from "../read/reader.js";
import { blank } from "../source-text.js";
import type { Range } from "./brackets.js";
import { attributeOf, type Element, type Markup } from "./scan.js";

/** Declarations of props that lie further apart than this are not printed as one signature. */
const MAX_GAP = 400;
const RUNS = /^(module|(text|application)\/(java|type)script|text\/(babel|jsx))$/;

export function isScript(node: Markup, text: string): node is Element {
  return node.kind === "element" && node.name === "script" && RUNS.test(attributeOf(node, "type", text) ?? "module");
}

export function contentOf({ opened, closed }: Element): Range {
  return { start: opened, end: closed };
}

/** The text with all but these ranges blanked. */
export function keepOnly(text: string, ranges: Range[]): string {
  let kept = "";
  for (const { start, end } of ranges) kept += blank(text.slice(kept.length, start)) + text.slice(start, end);
  return kept + blank(text.slice(kept.length));
}

function isTypeScript(scripts: Element[], text: string): boolean {
  return scripts.some((script) => /^(tsx?|typescript)$/.test(attributeOf(script, "lang", text) ?? ""));
}

/** Reads the scripts, and gives the reader for the markup. */
export function readScripts({ root, facts, parsePart }: FrameworkFile, isJavaScript: boolean): Reader {
  facts.flow.isolated(() => readFile(root, facts, parsePart, isJavaScript));
  // A script that imports nothing still keeps its names to itself.
  facts.facts.globals = [];
  return new Reader(facts, isJavaScript, parsePart);
}

/** A file whose scripts have been read, and whose markup has not. */
export interface OpenedComponent {
  file: FrameworkFile;
  markup: Markup[];
  scripts: Element[];
  reader: Reader;
}

/** How to read a kind of file that keeps its code in `<script>` elements. `readMarkup` does what follows the scripts. */
export function withScriptElements(
  markupOf: (text: string) => Markup[],
  readMarkup: (component: OpenedComponent) => void,
): Pick<Language, "prepare" | "read"> {
  const scriptsIn = (markup: Markup[], text: string) => markup.filter((node) => isScript(node, text));
  return {
    prepare: (text) => keepOnly(text, scriptsIn(markupOf(text), text).map(contentOf)),
    read(root, facts, parsePart) {
      const file = new FrameworkFile(root, facts, parsePart);
      const { text } = facts.lines;
      const markup = markupOf(text);
      const scripts = scriptsIn(markup, text);
      readMarkup({ file, markup, scripts, reader: readScripts(file, !isTypeScript(scripts, text)) });
    },
  };
}

/** From the first to the last of the markup that is neither a script nor a style. */
export function extentOf(nodes: Markup[], text: string): Range {
  const isAside = (node: Markup) => node.kind === "element" && (node.name === "script" || node.name === "style");
  const [first, last] = [nodes.findIndex((node) => !isAside(node)), nodes.findLastIndex((node) => !isAside(node))];
  const start = nodes[first]?.start;
  if (start === undefined) return { start: 0, end: 0 };
  return { start, end: Math.max(start, text.slice(0, nodes[last + 1]?.start).trimEnd().length) };
}

export interface Props {
  /** The code that declares them, which is the component's signature. */
  declarations: Range[];
  type?: ExprId;
}

/** `exposed` is the object whose members an instance has, as a `ref` or `bind:this` gives one. */
export function declareComponent(
  facts: FactsBuilder,
  markup: Range,
  { declarations, type }: Props,
  exposed = UNKNOWN,
): DefinitionId {
  const id = facts.declare(markup, {
    kind: "function",
    name: "default",
    scope: null,
    returns: exposed,
    bases: [exposed],
    wrapped: true,
  });
  const definition = facts.definition(id);
  const signature = spanOf(declarations);
  if (signature) definition.signature = signature;
  definition.parameters = [
    facts.inside(id, () => facts.declare({ start: markup.start, end: markup.start }, { kind: "parameter", type })),
  ];
  facts.facts.exports = facts.facts.exports.filter(({ name }) => name !== "default");
  facts.facts.exports.push({ name: "default", target: facts.add(["definition", id]) });
  return id;
}

function spanOf(ranges: Range[]): Span | undefined {
  const [first, ...rest] = ranges.toSorted((a, b) => a.start - b.start);
  if (!first) return undefined;
  let { end } = first;
  for (const next of rest) if (next.start - end <= MAX_GAP) end = Math.max(end, next.end);
  return [first.start, end];
}

/** The props that a written type gives, with its declaration if that is in this file. */
export function propsOfType(file: FrameworkFile, type: SyntaxNode | undefined): Props {
  const { facts } = file;
  if (type?.type === "object_type")
    return {
      declarations: [],
      type: facts.add(["instance", facts.add(["definition", file.definitionAround(type)]), []]),
    };
  return type ? propsNamed(facts, (type.get("name") ?? type).text) : { declarations: [], type: UNKNOWN };
}

export function propsNamed(facts: FactsBuilder, name: string): Props {
  const id = facts.fileScope.own(name);
  if (id === undefined) return { declarations: [] };
  const definition = facts.definition(id);
  const type = facts.add(["instance", facts.add(["definition", id]), []]);
  return { declarations: definition.kind === "import" ? [] : [definition], type };
}

/** The statement of the file that holds a node. */
export function statementOf(node: SyntaxNode): SyntaxNode {
  return node.parent?.parent ? statementOf(node.parent) : node;
}

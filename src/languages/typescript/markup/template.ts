import type { FactsBuilder } from "../../../syntax/builder.js";
import { type Condition, PROVES_NOTHING } from "../../../syntax/conditions.js";
import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readExpression } from "../read/expressions.js";
import { bindPattern } from "../read/patterns.js";
import type { Reader } from "../read/reader.js";
import { readStatement } from "../read/statements.js";
import type { Range } from "./brackets.js";
import type { Block, Element, Markup } from "./scan.js";

const WORD = /(?<![\w$.-])[A-Za-z_$][\w$]*(?![\w$-])/g;

/** An arm of a chain of conditions. The last has no test. */
export interface Arm {
  isFirst: boolean;
  /** Reads the test, in the arm's own scope. */
  readTest?(): ExprId;
}

/** What the dialects share: reading the code in markup, with its scopes and its guards. */
export abstract class TemplateReader {
  protected readonly facts: FactsBuilder;
  protected readonly text: string;

  constructor(protected readonly reader: Reader) {
    this.facts = reader.facts;
    this.text = reader.facts.lines.text;
  }

  protected abstract element(element: Element): void;

  protected block(block: Block): void {
    this.read(block.children);
  }

  protected armOf(_node: Element | Block): Arm | undefined {
    return undefined;
  }

  /** Code as the grammar should see it, at the same length. */
  protected prepare(code: string): string {
    return code;
  }

  read(nodes: Markup[]): void {
    const { facts } = this;
    let ruledOut: Condition["whenFalse"] = [];
    for (const node of nodes) {
      if (node.kind === "code") {
        this.expression(node);
        continue;
      }
      const readNode = () => (node.kind === "element" ? this.element(node) : this.block(node));
      const arm = this.armOf(node);
      if (!arm) {
        readNode();
        continue;
      }
      if (arm.isFirst) ruledOut = [];
      this.scoped(() => {
        facts.flow.assume(ruledOut);
        const test = arm.readTest ? facts.flow.conditionOf(facts.use(arm.readTest(), "tested")) : PROVES_NOTHING;
        ruledOut = [...ruledOut, ...test.whenFalse];
        facts.flow.assume(test.whenTrue);
        readNode();
      });
    }
  }

  /** Names that are bound inside, and what is learned there, end with it. */
  protected scoped(read: () => void): void {
    this.facts.inBlock(() => this.facts.flow.isolated(read));
  }

  protected slice({ start, end }: Range): string {
    return this.text.slice(start, end);
  }

  /** The statements of `code` with text around it. What does not parse has its names taken as possible uses. */
  protected parse(code: Range | undefined, before = "", after = ""): SyntaxNode[] {
    const written = code ? this.slice(code) : "";
    if (!code || /^\s*(\/\*[^*]*\*\/\s*)?$/.test(written)) return [];
    const tree = this.reader.parsePart(before + this.prepare(written) + after, code.start - before.length);
    if (tree?.damage === 0) return tree.root.parts;
    this.words(code);
    return [];
  }

  protected expression(code: Range | undefined, expected?: ExprId): ExprId {
    const [statement] = this.parse(code, "(", "\n)");
    return readExpression(this.reader, statement?.firstPart?.firstPart, expected);
  }

  /** An event's handler. Nobody waits for what it gives, so that is not dropped. */
  protected handler(code: Range | undefined): void {
    this.scoped(() => {
      for (const statement of this.parse(code)) {
        const expression = statement.type === "expression_statement" ? statement.firstPart : undefined;
        if (!expression) readStatement(this.reader, statement);
        const value = readExpression(this.reader, expression);
        // A bare name is the function to call.
        if (/^(identifier|member_expression)$/.test(expression?.type ?? "")) this.facts.use(value, "passed");
      }
    });
  }

  /** Declares the names in a list of patterns, the first of which takes `value`. */
  protected bind(patterns: Range | undefined, value = UNKNOWN): void {
    const isBracketed = patterns !== undefined && /^\s*\(/.test(this.slice(patterns));
    const [statement] = isBracketed ? this.parse(patterns, "", "=>0") : this.parse(patterns, "(", ")=>0");
    statement?.firstPart?.get("parameters")?.parts.forEach((parameter, position) => {
      const given = position === 0 && !parameter.get("value") ? value : UNKNOWN;
      bindPattern(this.reader, parameter.get("pattern"), given, { kind: "variable" });
    });
  }

  protected declare(name: string, { start, end }: Range, value = UNKNOWN): void {
    this.facts.declare({ start, end }, { kind: "variable", name, value });
    this.facts.flow.declare(name, value);
  }

  /** What a loop yields. In markup, a list that is missing is an empty one. */
  protected itemOf(list: Range | undefined): ExprId {
    return this.facts.add(["element", this.facts.use(this.expression(list), "optional")]);
  }

  /** A tag is a call of its component. `readProps` gets the type of the first parameter, which the attributes fill. */
  protected apply({ start, opened }: Element, component: ExprId, readProps: (props: ExprId) => void): void {
    const { facts } = this;
    const readArguments = (call: ExprId) => {
      readProps(facts.add(["expected", call, 0]));
      return [];
    };
    facts.call({ start, end: opened }, component, readArguments, { role: "apply" });
  }

  /** The component that a tag such as `Card` or `Menu.Item` names. */
  protected tagName({ name, start }: Element): ExprId {
    return this.expression({ start: start + 1, end: start + 1 + name.length });
  }

  /** An attribute that fills a field of `props`. Gives that field, for the type of its value. */
  protected prop(props: ExprId | undefined, name: string, start: number): ExprId | undefined {
    return props === undefined
      ? undefined
      : this.facts.refer(name, start, "key", this.facts.add(["member", props, name]));
  }

  /** For code that cannot be read: each word may be a use of what has its name. */
  protected words(code: Range): void {
    const { facts } = this;
    for (const { 0: word, index } of this.slice(code).matchAll(WORD)) {
      const start = code.start + index;
      const role = this.text[start + word.length] === "(" ? "call" : "value";
      const reference = facts.referenceOf(
        facts.refer(word, start, role, facts.add(["first", [facts.lookup(word, start)]])),
      );
      if (reference) reference.presumed = true;
    }
  }
}

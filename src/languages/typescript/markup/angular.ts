import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { Scope } from "../../../syntax/scope.js";
import type { Language } from "../../language.js";
import { readExpression } from "../read/expressions.js";
import { Reader } from "../read/reader.js";
import { blank } from "../source-text.js";
import { type Range, split, tokensOf } from "./brackets.js";
import { type Attribute, type Block, type Element, scan } from "./scan.js";
import { type Arm, TemplateReader } from "./template.js";

/** The specifier by which a template names the file beside it, and the name under which that exports its class. */
export const TEMPLATE_OWNER = "#component";

export const OWNER_ENDINGS = [".ts", ".component.ts"];

const CLAUSE_END = /;|,(?=\s*let\s)/y;
const AS = /(?<![\w$.])as\s+(?=[\w$]+\s*$)/y;
const LOOP = /^\s*(?:let\s+)?([\w$]+)\s+(?:of|in)\s/;
const KEYWORD = /^\s*[\w$]+(?:\s*:|\s)/;
const BINDING = /^(\[\(?|bind(?:on)?-)([\w$-]*)/;
const EVENT = /^(\(|on-)([\w$-]*)/;
const PLAIN_ATTRIBUTE = /^(?:class|style|id|type|href|src|click|i18n|role|ng[A-Z]\w*|(?:aria|data|i18n|let)-.*)$/;

/** A `.html` file is taken for a template where a `.ts` file of its name stands beside it. */
export const angularTemplates = {
  name: "angular",
  extensions: [".html"],
  companions: OWNER_ENDINGS,
  prepare: blank,
  read(root, facts, parsePart) {
    const owner = facts.add(["member", facts.add(["module", TEMPLATE_OWNER]), TEMPLATE_OWNER]);
    readAngularTemplate(new Reader(facts, false, parsePart), root, facts.add(["instance", owner, []]));
  },
} satisfies Partial<Language>;

/** The names in a template are the members of `component`, and none of its file's. With `host`, there are only those attributes. */
export function readAngularTemplate(
  reader: Reader,
  { start, end }: Range,
  component: ExprId,
  host?: Attribute[],
): void {
  const { facts } = reader;
  const { scope } = facts;
  const { references } = facts.facts;
  const earlier = references.length;
  facts.scope = new Scope(undefined, facts.declare({ start, end }, { kind: "callback", opens: [component] }));
  facts.flow.isolated(() =>
    reader.withReceiver({ value: component }, () => new AngularTemplate(reader).readAll({ start, end }, host)),
  );
  facts.scope = scope;
  // Many projects check no types in templates, and count on a field being set before the view is shown.
  for (const reference of references.slice(earlier))
    if (reference.call === undefined) reference.value = facts.add(["presumed", reference.value]);
}

class AngularTemplate extends TemplateReader {
  /** A `#name` can be used anywhere in its template, also before its element. */
  private readonly outermost = this.facts.scope;

  readAll(range: Range, host?: Attribute[]): void {
    this.reader.readOperator = (node) => this.pipe(node);
    for (const name of ["$event", "$any"]) this.declare(name, { start: range.start, end: range.start });
    if (host) for (const attribute of host) this.attribute(attribute);
    else this.read(scan(this.text, range, { braces: "{{", blocks: "@" }));
  }

  /** `value | pipe: a : b` becomes `value | pipe^ a ^ b`. A template has neither operator of its own. */
  protected override prepare(code: string): string {
    if (!code.includes("|")) return code;
    const characters = code.split("");
    const levels: { isPiped?: boolean; ternaries: number }[] = [];
    for (const { token, at, depth } of tokensOf(code, 0)) {
      if (depth < 0) break;
      levels.length = depth + 1;
      const level = levels[depth] ?? { ternaries: 0 };
      levels[depth] = level;
      const isDoubled = code[at - 1] === token || code[at + 1] === token;
      if (token === "|" && !isDoubled) Object.assign(level, { isPiped: true, ternaries: 0 });
      else if (token === "?" && !isDoubled && code[at + 1] !== ".") level.ternaries++;
      else if (token === ",") level.isPiped = false;
      else if (token === ":" && level.ternaries > 0) level.ternaries--;
      else if (token === ":" && level.isPiped) characters[at] = "^";
    }
    return characters.join("");
  }

  private pipe(node: SyntaxNode): ExprId | undefined {
    const { facts, reader } = this;
    if (!node.has("|")) return undefined;
    readExpression(reader, node.get("left"));
    let name = node.get("right");
    for (; name?.has("^"); name = name.get("left")) readExpression(reader, name.get("right"));
    if (name?.type === "identifier") facts.refer(name.text, name.start, "apply", facts.add(["free", name.text, 0]));
    // An id of its own, so that it can be tested.
    return facts.add(["unknown"]);
  }

  protected override armOf(node: Element | Block): Arm | undefined {
    if (node.kind === "element") {
      const test = node.attributes.find(({ name }) => name === "*ngIf" || name === "[ngIf]")?.value;
      return test && { isFirst: true, readTest: () => this.clauses(test) };
    }
    if (!/^(if|else if|else)$/.test(node.keyword)) return undefined;
    return { isFirst: node.keyword === "if", readTest: node.keyword === "else" ? undefined : () => this.clauses(node) };
  }

  protected override block(block: Block): void {
    const [head, name] = (block.keyword === "let" && /^([\w$]+)\s*=/.exec(this.slice(block))) || [];
    if (head && name) this.declare(name, block, this.expression({ start: block.start + head.length, end: block.end }));
    this.scoped(() => {
      if (/^(for|switch|case)$/.test(block.keyword)) this.clauses(block);
      for (const clause of block.keyword === "defer" ? split(this.text, block, CLAUSE_END) : []) {
        const when = /^[\s\w]*?\bwhen\s/.exec(this.slice(clause))?.[0];
        if (when) this.expression({ start: clause.start + when.length, end: clause.end });
      }
      this.read(block.children);
    });
  }

  /** `let item of items; trackBy: key`, `user$ | async as user; else empty` and the like. Gives the first value. */
  private clauses(code: Range): ExprId {
    const { facts } = this;
    let first: ExprId | undefined;
    for (const clause of split(this.text, code, CLAUSE_END)) {
      const written = this.slice(clause);
      const [loop, item = ""] = LOOP.exec(written) ?? [];
      if (!loop && /^\s*let\s/.test(written)) {
        for (const [, name = ""] of written.matchAll(/(?:let\s|,)\s*([\w$]+)/g)) this.declare(name, clause);
        continue;
      }
      const [value = clause, alias] = split(this.text, clause, AS);
      const keyword = loop ?? (first === undefined ? undefined : KEYWORD.exec(this.slice(value))?.[0]) ?? "";
      const rest = { start: value.start + keyword.length, end: value.end };
      const given = loop ? this.itemOf(rest) : this.expression(rest);
      const isAliasOnly = this.slice(value).trim() === "";
      first ??= given;
      // What is declared from here on hides nothing from the code before it, as in `user(); as user`.
      facts.scope = new Scope(facts.scope, facts.current);
      if (loop) this.declare(item, clause, given);
      if (alias) this.declare(this.slice(alias).trim(), alias, facts.add(["nonNull", isAliasOnly ? first : given]));
    }
    return first ?? UNKNOWN;
  }

  protected element({ name, start, attributes, children }: Element): void {
    const { facts } = this;
    const isCustom = name.includes("-") && !name.startsWith("ng-");
    const tag = isCustom ? facts.refer(name, start + 1, "apply", facts.add(["free", name, 0])) : undefined;
    const component = tag === undefined ? undefined : facts.add(["instance", tag, []]);
    const directives = attributes.flatMap((attribute) => this.directiveOf(attribute));
    const holder = facts.add(["intersection", [...(component === undefined ? [] : [component]), ...directives]]);
    this.scoped(() => {
      for (const { name, value } of attributes)
        if (name.startsWith("*") && name !== "*ngIf" && value) this.clauses(value);
      for (const attribute of attributes) this.attribute(attribute, component, holder);
      this.read(children);
    });
  }

  /** Any attribute may select a directive. A selector can ask for more than that, so the use is only possible. */
  private directiveOf({ name: written, start }: Attribute): ExprId[] {
    const { facts } = this;
    const [, prefix = "", name] = /^(\*|\[?\(?)([\w-]+)[)\]]*$/.exec(written) ?? [];
    if (!name || PLAIN_ATTRIBUTE.test(name)) return [];
    const directive = facts.refer(name, start + prefix.length, "apply", facts.add(["free", `[${name}]`, 0]));
    Object.assign(facts.referenceOf(directive) ?? {}, { presumed: true });
    return [facts.add(["instance", directive, []])];
  }

  /** `holder` has the inputs and outputs of the element's component and of its directives. */
  private attribute(attribute: Attribute, component?: ExprId, holder?: ExprId): void {
    const { facts } = this;
    const { name, start, end, value, codes } = attribute;
    if (name.startsWith("*") || name === "[ngIf]") return;
    if (name.startsWith("let-")) this.declare(name.slice("let-".length), attribute);
    if (name.startsWith("#")) {
      const referred = value ? UNKNOWN : (component ?? UNKNOWN);
      facts.declare({ start, end }, { kind: "variable", name: name.slice(1), scope: this.outermost, value: referred });
    }
    const [, prefix = "", member = name] = BINDING.exec(name) ?? EVENT.exec(name) ?? [];
    if (holder !== undefined && /^[\w$-]+$/.test(member) && (component !== undefined || !PLAIN_ATTRIBUTE.test(member)))
      facts.refer(member, start + prefix.length, "write", facts.add(["member", holder, member]));
    if (BINDING.test(name)) this.expression(value);
    else if (EVENT.test(name)) this.handler(value);
    else for (const code of codes) this.expression(code);
  }
}

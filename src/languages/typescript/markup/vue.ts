import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { Scope } from "../../../syntax/scope.js";
import type { FrameworkFile } from "../../framework.js";
import type { Language } from "../../language.js";
import { propertyOf, valueOfObject } from "../frameworks/shared/objects.js";
import { componentOptions, instanceOfOptions, sectionsOf } from "../frameworks/vue.js";
import { camelCase, pascalCase } from "../names.js";
import { nameOf, type Reader } from "../read/reader.js";
import { type Range, split } from "./brackets.js";
import {
  contentOf,
  declareComponent,
  type OpenedComponent,
  type Props,
  propsOfType,
  statementOf,
  withScriptElements,
} from "./component.js";
import { type Attribute, attributeOf, type Block, type Element, scan } from "./scan.js";
import { type Arm, TemplateReader } from "./template.js";

const MACRO = /^define(Props|Emits|Model|Slots)$/;
const DIRECTIVE = /^(v-[\w-]+:?|[:@#.])(\[[^\]]*\]|[^.]*)/;
const LOOP = /(?<=[\s)])(in|of)\s/y;
const JSX_SCRIPT = /<script\b[^>]{0,200}\blang=["']?[jt]sx\b/;
const UNTYPED_NAMES = ["$event", "$refs", "$parent", "$root"];

const blocksOf = (text: string) => scan(text, { start: 0, end: text.length }, { braces: "{{" });

export const vueFiles = {
  name: "vue",
  extensions: [".vue"],
  grammarFor: (text) => (JSX_SCRIPT.test(text) ? "tsx" : undefined),
  ...withScriptElements(blocksOf, readComponent),
} satisfies Partial<Language>;

function readComponent({ file, markup: blocks, scripts, reader }: OpenedComponent): void {
  const { facts } = file;
  const { text } = facts.lines;
  const template = blocks.find((node): node is Element => node.kind === "element" && node.name === "template");
  const markup = template ?? { start: 0, end: 0 };
  const isSetup = scripts.some((script) => attributeOf(script, "setup", text) !== undefined);
  const [options] = componentOptions(file);
  const macros = file.nodes("call_expression").filter((call) => MACRO.test(call.get("function")?.text ?? ""));
  const defineProps = macros.find((call) => call.get("function")?.text === "defineProps");
  const props = propsOf(file, macros, defineProps);
  const hasOwnExport = !isSetup && facts.facts.exports.some(({ name }) => name === "default");
  const id = hasOwnExport
    ? facts.declare(markup, { kind: "callback" })
    : declareComponent(facts, markup, props, exposedBy(file));
  const opens = options ? [instanceOfOptions(file, options)] : [];
  if (props.type !== undefined && defineProps?.has("type_arguments")) opens.push(props.type);
  for (const script of scripts) {
    const source = attributeOf(script, "src", text);
    if (source) opens.push(...sectionsOf(file, facts.add(["member", facts.module(source, script), "default"])));
  }
  // A class, or a script in another file, may have members that are not known here.
  if (!options && !isSetup && scripts.length > 0) opens.push(UNKNOWN);
  facts.definition(id).opens = opens;
  if (!template) return;

  // Only `<script setup>` shows its names to the template.
  facts.scope = new Scope(isSetup ? facts.fileScope : undefined, id);
  const declared = defineProps?.get("arguments")?.firstPart ?? (options && propertyOf(options, "props"));
  new VueTemplate(reader, options && propertyOf(options, "components")).readTemplate(template, namesIn(declared));
  facts.scope = facts.fileScope;
}

function exposedBy(file: FrameworkFile): ExprId {
  const object = file.nodes("object").find(({ parent }) => parent?.parent?.get("function")?.text === "defineExpose");
  return object ? valueOfObject(file, object) : UNKNOWN;
}

function propsOf(file: FrameworkFile, macros: SyntaxNode[], defineProps: SyntaxNode | undefined): Props {
  const { declarations, type } = propsOfType(file, defineProps?.find("type_arguments")?.firstPart);
  const hasDefaults = defineProps?.parent?.parent?.get("function")?.text === "withDefaults";
  return {
    declarations: [...declarations, ...macros.map(statementOf)],
    type: hasDefaults && type !== undefined ? file.facts.add(["required", type]) : type,
  };
}

/** The props that `["a", "b"]` or `{ a: String }` declares. */
function namesIn(props: SyntaxNode | undefined): string[] {
  return (props?.parts ?? []).map((part) => camelCase(nameOf(part.get("key") ?? part)));
}

class VueTemplate extends TemplateReader {
  constructor(
    reader: Reader,
    private readonly registered: SyntaxNode | undefined,
  ) {
    super(reader);
  }

  readTemplate(template: Element, props: string[]): void {
    const nowhere = { start: template.start, end: template.start };
    const isOwn = (name: string) => this.facts.scope.parent?.own(name) !== undefined;
    for (const name of [...UNTYPED_NAMES, ...props]) if (!isOwn(name)) this.declare(name, nowhere);
    if ((attributeOf(template, "lang", this.text) ?? "html") === "html") this.read(template.children);
    else this.words(contentOf(template));
  }

  protected override armOf(node: Element | Block): Arm | undefined {
    const attributes = node.kind === "element" ? node.attributes : [];
    const test = attributes.find(({ name }) => name === "v-if" || name === "v-else-if" || name === "v-else");
    // Beside `v-for`, a test may use the loop's names.
    if (!test || attributes.some(({ name }) => name === "v-for")) return undefined;
    return { isFirst: test.name === "v-if", readTest: test.value && (() => this.expression(test.value)) };
  }

  protected element(element: Element): void {
    const { attributes, children } = element;
    const loop = attributes.find(({ name }) => name === "v-for")?.value;
    this.scoped(() => {
      if (loop) this.loop(loop, attributes.find(({ name }) => name === "v-if" || name === "v-else-if")?.value);
      const readAttributes = (props?: ExprId) => {
        for (const attribute of attributes) this.attribute(attribute, props);
      };
      const component = this.componentOf(element);
      if (component === undefined) readAttributes();
      else this.apply(element, component, readAttributes);
      this.facts.inBlock(() => {
        for (const { name, value } of attributes) if (/^(#|v-slot|slot-scope$)/.test(name)) this.bind(value);
        this.read(children);
      });
    });
  }

  private loop(code: Range, test: Range | undefined): void {
    const { facts } = this;
    const [names, list] = split(this.text, code, LOOP);
    const item = this.itemOf(list);
    // The list is read outside the loop's names, as in `item in item.children`.
    facts.scope = new Scope(facts.scope, facts.current);
    this.bind(names, item);
    facts.flow.assume(facts.flow.conditionOf(facts.use(this.expression(test), "tested")).whenTrue);
  }

  private componentOf(element: Element): ExprId | undefined {
    const { facts } = this;
    const { name: written, start } = element;
    if (written.includes(".")) return this.tagName(element);
    const name = pascalCase(written);
    const entry = this.registered?.parts.find((part) => pascalCase(nameOf(part.get("key") ?? part)) === name);
    if (!entry && !/[A-Z-]/.test(written)) return undefined;
    const value = entry && (entry.get("value") ?? entry);
    const bound = [value?.text ?? name, camelCase(written)].find((each) => facts.fileScope.own(each) !== undefined);
    if (bound !== undefined)
      return facts.refer(bound, start + 1, "value", facts.add(["definition", facts.fileScope.own(bound) ?? 0]));
    return facts.refer(name, start + 1, "value", entry ? UNKNOWN : facts.add(["free", name, 0]));
  }

  private attribute({ name, start, value }: Attribute, props: ExprId | undefined): void {
    const [, directive, argument = ""] = DIRECTIVE.exec(name) ?? [];
    const argumentStart = start + (directive?.length ?? 0);
    if (argument.startsWith("["))
      this.expression({ start: argumentStart + 1, end: argumentStart + argument.length - 1 });
    if (directive === undefined) this.prop(props, camelCase(name), start);
    else if (/^(@|v-on:)$/.test(directive)) this.handler(value);
    else if (/^(:|\.|v-bind:|v-model:)$/.test(directive)) {
      const prop = camelCase(argument);
      const field = this.prop(props, prop, argumentStart);
      // `:user` is short for `:user="user"`.
      if (value) this.expression(value, field);
      else this.facts.refer(prop, argumentStart, "value", this.facts.lookup(prop, start));
    } else if (!/^(#|v-(slot:?|if|else-if|for))$/.test(directive)) {
      this.directive(directive, start);
      this.expression(value);
    }
  }

  /** `v-focus` uses the script's `vFocus`. */
  private directive(written: string, start: number): void {
    const name = camelCase(written.replace(":", ""));
    if (this.facts.fileScope.own(name) !== undefined)
      this.facts.refer(name, start, "value", this.facts.lookup(name, start));
  }
}

// Vue's functions and its Options API. Its single-file components are read in ../markup/vue.ts.
import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import type { Framework, FrameworkFile } from "../../framework.js";
import { pascalCase } from "../names.js";
import { bindThis, markAsGetters, propertyOf, valueOfObject } from "./shared/objects.js";

const DEFINER = /^(define(Nuxt)?Component|Vue\.extend|createApp|Vue)$/;
/** The options whose members the instance has; those in the second list are functions that give them. */
const SECTIONS = ["methods", "computed"];
const FACTORIES = ["setup", "data"];

/** Declared as globals too, since many projects have them imported automatically. */
const FUNCTIONS = `
  function ref<T>(initial?: T): Ref<T>;
  function shallowRef<T>(initial?: T): Ref<T>;
  function computed<T>(getter: () => T): Ref<T>;
  function reactive<T>(value: T): T;
  function readonly<T>(value: T): T;
  function toRefs<T>(value: T): { [K in keyof T]: Ref<T[K]> };
  function useTemplateRef<T>(name): Ref<T>;
  function inject<T>(key: VueInjectionKey<T>, fallback?): NonNullable<T>;
  function defineComponent<O>(options: O): O;
  function defineAsyncComponent<M>(load: () => M): Awaited<M>["default"];
  function defineProps<P>(declared?): P;
  function withDefaults<P>(props: P, defaults): Required<P>;`;

export const vue: Framework = {
  // A template and a store unwrap a ref, so it passes on the members of what it holds.
  wrappers: { VueRef: "pointer" },
  declarations: `
interface VueRef<T> { value: NonNullable<T> }
interface VueInjectionKey<T> {}
declare module "vue-component-type-helpers" { type ComponentExposed<C> = InstanceType<C> }
${FUNCTIONS.replaceAll("function", "declare function").replaceAll(" Ref<", " VueRef<")}
declare module "vue" {
  type Ref<T> = VueRef<T>;
  type ShallowRef<T> = VueRef<T>;
  type ComputedRef<T> = VueRef<T>;
  type InjectionKey<T> = VueInjectionKey<T>;
  ${FUNCTIONS}
}`,
  reader: {
    textHas: /\b(methods|computed)\s*:\s*\{/,
    read(file) {
      for (const options of componentOptions(file)) {
        markAsGetters(file, propertyOf(options, "computed"));
        presumeFilled(file, propertyOf(options, "data"));
        bindThis(file, options, instanceOfOptions(file, options));
      }
    },
  },
  modules: {
    defaultNames: (path) => /([^/]+?)(?:\/index)?\.vue$/.exec(path)?.slice(1).map(pascalCase) ?? [],
  },
};

/** State that starts as null is set in a hook that runs before the methods do. */
function presumeFilled({ facts }: FrameworkFile, data: SyntaxNode | undefined): void {
  for (const field of facts.facts.definitions) {
    if (
      data &&
      field.kind === "field" &&
      field.type !== undefined &&
      field.start >= data.start &&
      field.end <= data.end
    )
      field.type = facts.add(["nonNull", field.type]);
  }
}

/** The objects that define a component or a mixin: the default export, and what is given to one of Vue's functions. */
export function componentOptions(file: FrameworkFile): SyntaxNode[] {
  return file.nodes("object").filter(({ parent }) => {
    const callee = parent?.parent?.get("function") ?? parent?.parent?.get("constructor");
    return parent?.type === "export_statement" || (parent?.type === "arguments" && DEFINER.test(callee?.text ?? ""));
  });
}

/** The parts of an object of options whose members the instance has. */
export function sectionsOf(
  { facts }: FrameworkFile,
  object: ExprId,
  has: (name: string) => unknown = Boolean,
): ExprId[] {
  return [
    ...SECTIONS.filter(has).map((name) => facts.add(["member", object, name])),
    ...FACTORIES.filter(has).map((name) => facts.add(["call", facts.add(["member", object, name]), [], []])),
  ];
}

export function instanceOfOptions(file: FrameworkFile, options: SyntaxNode): ExprId {
  const { facts } = file;
  const own = valueOfObject(file, options);
  const parts = sectionsOf(file, own, (name) => propertyOf(options, name));
  if (propertyOf(options, "mixins"))
    parts.push(...sectionsOf(file, facts.add(["element", facts.add(["member", own, "mixins"])])), UNKNOWN);
  if (propertyOf(options, "extends")) parts.push(...sectionsOf(file, facts.add(["member", own, "extends"])), UNKNOWN);
  return facts.add(["intersection", parts]);
}

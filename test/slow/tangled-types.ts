// Programs whose types are layered, recursive and generic in each other. Each layer names two others,
// so the ways down to the first one multiply with each layer.

/** How each language spells a layer, and a function that reaches through the last one. */
export const DIALECTS = {
  typescript: {
    path: "layers.ts",
    head: "export interface Box<T> { item: T }\nexport interface L0<T> { run(): T; (): T }",
    named: (layer, argument) => `L${layer}<${argument}>`,
    boxed: "Box<T>",
    layers: [
      (n, a, b) => `export type L${n}<T> = T extends Box<T> ? ${a} & Box<T> : ${b} & { other: T };`,
      (n, a, b) => `export type L${n}<T> = Partial<${a}> | (${b} & ${a});`,
      (n, a, b) => `export interface L${n}<T> extends ${a}, ${b} { next(): ${a} | ${b} }`,
      (n, a, b) => `export type L${n}<T> = { [K in keyof ${a}]: ${b} } & ${a};`,
      (n, a, b) => `export type L${n}<T> = Promise<${a}> | Promise<${b}> | ${a};`,
    ],
    user: (last, body) => [
      `export declare function first<T>(value: ${last("T")}): T;`,
      `export async function use(value: ${last("string")}) {`,
      ...body([
        "value.run();",
        "value();",
        "value.next().next().absent();",
        "(await value).run();",
        "first(value).run();",
      ]),
      "}",
    ],
  },
  python: {
    path: "layers.py",
    head: 'from typing import Generic, TypeVar, Union\nT = TypeVar("T")\nclass L0(Generic[T]):\n    def run(self) -> T: ...',
    named: (layer, argument) => `L${layer}[${argument}]`,
    boxed: "list[T]",
    layers: [
      (n, a, b) => `class L${n}(${a}, ${b}, Generic[T]):\n    def next(self) -> "${a} | ${b}": ...`,
      (n, a, b) => `L${n} = Union[${a}, ${b}]`,
      (n, a, b) => `type L${n}[T] = ${a} | ${b} | None`,
    ],
    user: (last, body) => [
      `def first(value: ${last("T")}) -> T: ...`,
      `async def use(value: ${last("str")}):`,
      ...body(["value.run()", "value()", "value.next().next().absent()", "(await value).run()", "first(value).run()"]),
      "    pass",
    ],
  },
  go: {
    path: "layers.go",
    head: "package layers\ntype L0[T any] interface { Run() T }",
    named: (layer, argument) => `L${layer}[${argument}]`,
    boxed: "[]T",
    layers: [
      (n, a, b) => `type L${n}[T any] interface {\n${a}\n${b}\nNext() ${a}\n}`,
      (n, a, b) => `type L${n}[T any] struct {\n*${a}\n${b}\n}\nfunc (l L${n}[T]) Next() ${b} { panic(l) }`,
      (n, a) => `type L${n}[T any] = ${a}`,
    ],
    user: (last, body) => [
      `func first[T any](value ${last("T")}) T { panic(value) }`,
      `func use(value ${last("string")}) {`,
      ...body(["value.Run()", "value.Next().Next().Absent()", "first(value).Run()"]),
      "}",
    ],
  },
  java: {
    path: "Layers.java",
    head: "interface Box<T> { T item(); }\ninterface L0<T> { T run(); }",
    named: (layer, argument) => `L${layer}<${argument}>`,
    boxed: "Box<T>",
    layers: [
      (n, a, b) => `interface L${n}<T> extends ${a}, ${b} { ${a} next(); T run(${b} other); }`,
      (n, a, b) => `interface L${n}<T extends ${a} & ${b}> extends ${b}, ${a} { <U extends ${a}> U next(); }`,
    ],
    user: (last, body) => [
      `class Layers { <T> T first(${last("T")} value) { return null; }`,
      `void use(${last("String")} value) {`,
      ...body(["value.run();", "value.run(value);", "value.next().next().absent();", "first(value).run();"]),
      "} }",
    ],
  },
  rust: {
    path: "src/lib.rs",
    head: "pub trait L0<T> { fn run(&self) -> T; }",
    named: (layer, argument) => `L${layer}<${argument}>`,
    boxed: "Vec<T>",
    layers: [
      (n, a, b) => `pub trait L${n}<T>: ${a} + ${b} { fn next(&self) -> Box<dyn ${a}>; }`,
      (n, a, b) => `pub type L${n}<T> = Box<dyn ${a} + ${b}>;`,
      (n, a, b) => `pub struct L${n}<T>(T);\nimpl<T> ${a} for L${n}<T> {}\nimpl<T: ${a}> ${b} for L${n}<T> {}`,
    ],
    user: (last, body) => [
      `fn first<T>(value: &${last("T")}) -> T { todo!() }`,
      `pub fn start(value: &${last("String")}) {`,
      ...body(["value.run();", "value.next().next().absent();", "first(value).run();"]),
      "}",
    ],
  },
};

/** A file before and after calls are added to it. A layer that is `below` by 0 or less makes a cycle. */
export function tangledProgram(dialect, layers) {
  const declarations = layers.map(({ form, first, second }, index) => {
    const [a, b] = [first, second].map(({ below, isBoxed }) =>
      dialect.named(Math.min(layers.length, Math.max(0, index + 1 - below)), isBoxed ? dialect.boxed : "T"),
    );
    return dialect.layers[form % dialect.layers.length](index + 1, a, b);
  });
  const last = (argument) => dialect.named(layers.length, argument);
  const fileWith = (body) => ({
    [dialect.path]: `${[dialect.head, ...declarations, ...dialect.user(last, body)].join("\n")}\n`,
  });
  return { before: fileWith(() => []), after: fileWith((calls) => calls.map((call) => `    ${call}`)) };
}

import { UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readExpression } from "./expressions.js";
import { argumentsOf, type Reader } from "./reader.js";

export interface Decorator {
  /** The last part of its name. */
  form: string;
  args: SyntaxNode[];
}

/** These leave the parameters and the result as the definition states them. */
const TRANSPARENT =
  /^(abstract\w+|(async)?contextmanager|cache|classmethod|deleter|deprecated|final|getter|lru_cache|no_type_check|overload|override|setter|staticmethod)$/;

/** Reads the decorators of a function or a class, as code inside it. */
export function readDecorators(reader: Reader, definition: SyntaxNode): void {
  const { facts } = reader;
  for (const node of decoratorNodes(definition)) {
    // `@size.setter` continues the property's definition; it does not read the property.
    if (
      node.get("object")?.type === "identifier" &&
      /^(setter|getter|deleter)$/.test(node.get("attribute")?.text ?? "")
    )
      continue;
    const value = readExpression(reader, node);
    // A bare decorator is called with the definition.
    if (node.type !== "call") facts.call(node, value, () => [UNKNOWN], { role: "apply" });
  }
}

export function decoratorsOf(reader: Reader, definition: SyntaxNode): Decorator[] {
  return decoratorNodes(definition).map((node) => {
    const callee = node.type === "call" ? node.get("function") : node;
    return { form: reader.formOf(callee), args: argumentsOf(node) };
  });
}

export function hasDecorator(decorators: Decorator[], ...forms: string[]): boolean {
  return decorators.some(({ form }) => forms.includes(form));
}

export function makesProperty({ form }: Decorator): boolean {
  return /property$|^(setter|getter|deleter|reify|declared_attr)$/i.test(form);
}

export function mayChangeSignature(decorator: Decorator): boolean {
  return !TRANSPARENT.test(decorator.form) && !makesProperty(decorator);
}

/** Not `deprecated_kwarg` and its like, which concern a part. */
export function deprecates({ form }: Decorator): boolean {
  return /^deprecated?(_(function|func|method|class))?$/i.test(form);
}

/** The declaration with its decorators. */
export function outerNode(definition: SyntaxNode): SyntaxNode {
  return definition.parent?.type === "decorated_definition" ? definition.parent : definition;
}

function decoratorNodes(definition: SyntaxNode): SyntaxNode[] {
  return outerNode(definition).children.flatMap((child) => (child.type === "decorator" && child.firstPart) || []);
}

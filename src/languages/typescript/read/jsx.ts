import { BUILTIN, type ExprId } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import { readExpression } from "./expressions.js";
import type { Reader } from "./reader.js";
import { readTypeArguments } from "./types.js";

/** An element is a call of its component, whose first parameter the attributes fill. */
export function readElement(reader: Reader, node: SyntaxNode): ExprId {
  const { facts } = reader;
  const tag = node.get("open_tag") ?? node;
  const name = tag.get("name");
  const readContent = (props?: ExprId) => {
    for (const attribute of tag.getAll("attribute")) readAttribute(reader, attribute, props);
    const children = props === undefined ? undefined : facts.add(["member", props, "children"]);
    for (const child of tag === node ? [] : node.parts) if (!child.field) readExpression(reader, child, children);
    return [];
  };
  const isComponent = name?.type === "member_expression" || (name?.type === "identifier" && !/^[a-z]/.test(name.text));
  if (isComponent) {
    const options = { role: "apply" as const, typeArguments: readTypeArguments(reader, tag) };
    facts.call(tag, readExpression(reader, name), (call) => readContent(facts.add(["expected", call, 0])), options);
  } else {
    readContent();
  }
  return BUILTIN;
}

function readAttribute(reader: Reader, attribute: SyntaxNode, props: ExprId | undefined): void {
  const { facts } = reader;
  if (attribute.type !== "jsx_attribute") {
    readExpression(reader, attribute);
    return;
  }
  const [key, value] = attribute.parts;
  const slot = key && props !== undefined ? facts.member(props, key, "key") : undefined;
  facts.use(readExpression(reader, value, slot), "passed");
}

// Forms, serializers, admin classes and a model's own `Meta` name its fields and methods in strings.
import { type ExprId, UNKNOWN } from "../../../../syntax/expr.js";
import type { SyntaxNode } from "../../../../syntax/node.js";
import type { FrameworkFile } from "../../../framework.js";
import { argumentsOf, keywordIn, partsOf, stringValue } from "../../read/reader.js";
import { ROW_MEMBER } from "./declarations.js";
import { calleeName, valueAt } from "./syntax.js";

const OPTION =
  /^(?:\w*fields(?:ets)?|list_\w+|filter_(?:horizontal|vertical)|exclude|ordering|unique_together|indexes|constraints|date_hierarchy|get_latest_by|lookup_field|extra_kwargs|widgets|labels|actions)$/;
const TEMPLATE_NAME = /^\w+\.(?:filter|tag|simple_tag)$/;

export function readOptions(file: FrameworkFile, node: SyntaxNode, calls: SyntaxNode[]): void {
  const { facts } = file;
  const options = optionsOf(node).filter((each) => OPTION.test(each.get("left")?.text ?? ""));
  if (options.length === 0) return;
  const owner = node.get("name")?.text === "Meta" ? node.parent?.parent : node;
  if (owner?.type !== "class_definition") return;
  const own = facts.add(["this", file.definitionNamedBy(owner.get("name") ?? owner)]);
  const model = modelOf(file, node, calls) ?? (owner === node ? UNKNOWN : own);
  for (const string of options.flatMap((option) => stringsIn(option.get("right")))) {
    let holder: ExprId | undefined;
    for (const name of /^[-^=@$]?(\w+)$/.exec(stringValue(string) ?? "")?.[1]?.split("__") ?? []) {
      const field = facts.add(["member", facts.add(["member", holder ?? model, ROW_MEMBER]), name]);
      // The class may have a method of that name itself.
      const onlyOwn = holder === undefined && hasMethod(owner, name);
      holder = onlyOwn ? facts.add(["member", own, name]) : field;
      file.presume(name, string.start + string.text.indexOf(name), holder);
    }
  }
}

/** `@register.filter(name="money")` gives a function the name that templates use. */
export function readTemplateName(file: FrameworkFile, call: SyntaxNode): void {
  if (call.parent?.type !== "decorator" || !TEMPLATE_NAME.test(call.get("function")?.text ?? "")) return;
  const name = stringValue(keywordIn(argumentsOf(call), "name") ?? argumentsOf(call)[0]);
  const written = call.parent.parent?.get("definition")?.get("name");
  if (name && written && name !== written.text) file.alias(file.definitionNamedBy(written), name);
}

function optionsOf(node: SyntaxNode): SyntaxNode[] {
  return partsOf(node.get("body")).flatMap(({ firstPart }) => (firstPart?.type === "assignment" ? [firstPart] : []));
}

function hasMethod(node: SyntaxNode, name: string): boolean {
  return partsOf(node.get("body")).some((part) => (part.get("definition") ?? part).get("name")?.text === name);
}

/** From `model = Loan`, `queryset = Loan.objects.all()`, `@admin.register(Loan)` or `site.register(Loan, LoanAdmin)`. */
function modelOf(file: FrameworkFile, node: SyntaxNode, calls: SyntaxNode[]): ExprId | undefined {
  const option = optionsOf(node).find((each) => /^(?:model|queryset)$/.test(each.get("left")?.text ?? ""));
  const registration = calls.find(
    (call) =>
      calleeName(call) === "register" &&
      (call.parent?.type === "decorator"
        ? call.parent.parent === node.parent
        : argumentsOf(call)[1]?.text === node.get("name")?.text),
  );
  const written = option?.get("right") ?? argumentsOf(registration)[0];
  return written && valueAt(file, written);
}

function stringsIn(node: SyntaxNode | undefined): SyntaxNode[] {
  return node?.type === "string" ? [node] : partsOf(node).flatMap(stringsIn);
}

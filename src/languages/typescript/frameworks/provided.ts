import { UNKNOWN } from "../../../syntax/expr.js";
import type { SyntaxNode } from "../../../syntax/node.js";
import type { Framework, FrameworkFile } from "../../framework.js";
import { nameOf } from "../read/reader.js";

const GIVES = /\b(?:provide|setContext)$/;
const TAKES = /^(?:inject|getContext)$/;
const GLOBAL_PROPERTY = /\b(?:globalProperties|Vue\.prototype)\.([\w$]+)$/;

/** What Vue, Nuxt and Svelte hand down under a name is read as a member, of that name, of something unknown. */
export const provided: Framework = {
  reader: {
    textHas: /\b(?:provide|[gs]etContext|globalProperties|Vue\.prototype)\b|\binject(?:<.*>)?\(\s*["']/,
    read(file) {
      for (const call of file.nodes("call_expression")) {
        const [callee, [key, value] = []] = [call.get("function"), call.get("arguments")?.parts];
        if (!callee || key?.type !== "string") continue;
        if (GIVES.test(callee.text)) give(file, nameOf(key), value);
        if (!TAKES.test(callee.text)) continue;
        let outer = call.parent;
        while (outer && /^(?:non_null|as)_expression$/.test(outer.type)) outer = outer.parent;
        const variable = outer?.type === "variable_declarator" ? outer.get("name") : undefined;
        const storedIn = variable && file.facts.add(["definition", file.definitionNamedBy(variable)]);
        const target = file.facts.add(["member", UNKNOWN, nameOf(key)]);
        file.presume(nameOf(key), key.start + 1, target, variable && { use: "stored", storedIn });
      }
      for (const assignment of file.nodes("assignment_expression")) {
        const name = GLOBAL_PROPERTY.exec(assignment.get("left")?.text ?? "")?.[1];
        if (name) give(file, name, assignment.get("right"));
      }
      if (!file.facts.lines.text.includes("defineNuxtPlugin")) return;
      for (const pair of file.nodes("pair").filter((each) => each.get("key")?.text === "provide"))
        for (const part of pair.get("value")?.parts ?? []) {
          const key = part.get("key") ?? part.get("name") ?? part;
          give(file, `$${nameOf(key)}`, part.get("value") ?? part);
        }
    },
  },
};

/** Declares the field that carries a function, whether that is named or written on the spot. */
function give(file: FrameworkFile, name: string, node: SyntaxNode | undefined): void {
  if (!node) return;
  const { facts } = file;
  const named = node.get("property") ?? node;
  const written = /function|method/.test(node.type) ? file.definitionAround(node) : undefined;
  const value = written === undefined ? file.referenceAt(named)?.target : facts.add(["definition", written]);
  if (value === undefined) return;
  // A callback has no callers to list.
  if (written && facts.definition(written).kind === "callback")
    Object.assign(facts.definition(written), { kind: "function", name });
  const [nowhere, hidden] = [{ start: node.start, end: node.start }, { implicit: true, scope: null } as const];
  const parent = facts.declare(nowhere, { ...hidden, kind: "object" });
  facts.declare(nowhere, { ...hidden, kind: "field", name, parent, member: true, value });
}

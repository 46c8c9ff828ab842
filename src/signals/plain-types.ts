import { signaturesFor } from "../resolve/calls.js";
import { wrapperOf } from "../resolve/containers.js";
import { supertypesOf } from "../resolve/instances.js";
import type { Resolver } from "../resolve/resolver.js";
import { parameterFor } from "../resolve/signatures.js";
import type { SourceFile } from "../resolve/source-file.js";
import { symbolsIn } from "../resolve/targets.js";
import { type Env, partsOf, type Type } from "../resolve/types.js";
import type { ExprId } from "../syntax/expr.js";
import { argumentIdsOf, receivingCall, referencesOnLine, type Site } from "./site.js";

/** Whether the parameter, variable or field that takes a value is declared as something that no promise is. */
export function goesWherePromisesCannot(resolver: Resolver, site: Site): boolean {
  const { file, reference } = site;
  const call = reference.use === "passed" ? receivingCall(site) : undefined;
  if (call?.call !== undefined) {
    const args = argumentIdsOf({ file, reference: call }).map((id) => ({ id, expr: file.expr(id) }));
    const position = args.findIndex(({ id, expr }) => (expr[0] === "keyword" ? expr[2] : id) === reference.value);
    const signatures = signaturesFor(resolver, { file, id: call.call, env: resolver.plain });
    return (
      signatures.length > 0 &&
      signatures.every(({ symbol, env }) => {
        const parameter = parameterFor(symbol, position, args[position]?.expr);
        return !parameter?.rest && isPlain(resolver, symbol.file, parameter?.type, env);
      })
    );
  }
  const slot = reference.storedIn ?? keyFilledBy(site);
  const found = slot === undefined ? [] : partsOf(resolver.lookUp(file, slot));
  return (
    found.length > 0 &&
    found.every((part) => {
      const [symbol] = symbolsIn(resolver, part, false);
      return part.kind === "named" && symbol && isPlain(resolver, symbol.file, symbol.definition.type, part.env);
    })
  );
}

/** The field of the expected type that this value fills in a literal. */
function keyFilledBy({ file, reference }: Site): ExprId | undefined {
  const fields = file.membersOf(reference.within);
  const key = referencesOnLine(file, reference.line).findLast(
    ({ role, start, name }) =>
      role === "key" &&
      start <= reference.start &&
      [file.symbol(reference.within), ...(fields.get(name) ?? [])].some(
        ({ definition }) => definition.name === name && definition.value === reference.value,
      ),
  );
  return key?.target;
}

/** Whether a written type rules a promise out. A package's type does not, since it may well hold one. */
export function isPlain(resolver: Resolver, file: SourceFile, id: ExprId | undefined, env: Env): boolean {
  const expr = file.expr(id ?? 0);
  if (expr[0] === "builtin" || expr[0] === "null" || expr[0] === "literal") return true;
  if (expr[0] === "union") return expr[1].every((part) => isPlain(resolver, file, part, env));
  if (expr[0] === "nonNull") return isPlain(resolver, file, expr[1], env);
  return partsOf(resolver.typeOf(file, id ?? 0, env)).every((part) => isPlainType(resolver, part));
}

function isPlainType(resolver: Resolver, type: Type): boolean {
  if (type.kind === "view") return partsOf(type.of).every((part) => isPlainType(resolver, part));
  if (type.kind === "intersection")
    return type.parts.some((part) => partsOf(part).every((each) => isPlainType(resolver, each)));
  if (type.kind !== "instance") return type.kind === "null" || type.kind === "literal" || type.kind === "tuple";
  const lineage = supertypesOf(resolver, type);
  const members = lineage.flatMap(({ symbol }) => [...symbol.file.membersOf(symbol.id).keys()]);
  // A type without members takes anything.
  return members.length > 0 && !members.includes("then") && lineage.every((each) => wrapperOf(each) !== "promise");
}

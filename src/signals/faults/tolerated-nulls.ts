import type { Resolver } from "../../resolve/resolver.js";
import type { CodeSymbol } from "../../resolve/sources/source-file.js";
import { hasNull, isDeclared } from "../../resolve/types/types.js";
import { NULL, UNKNOWN } from "../../syntax/expr.js";
import type { Reference } from "../../syntax/facts.js";
import { argumentIdsOf, membersRead, readsOf, type Site, targetOf, withoutNarrowing } from "../site.js";

/** Whether a function gives null only for an argument that is missing, and this call's is not. */
export function onlyEchoesNull(resolver: Resolver, call: Site, { file, definition }: CodeSymbol): boolean {
  const result = file.expr(definition.returns ?? UNKNOWN);
  if (result[0] !== "union" || call.reference.call === undefined) return false;
  const args = argumentIdsOf(call);
  const isChecked = call.file.semantics?.diagnostics.isUnchecked?.(call.file.path) === false;
  const exits = (definition.parameters ?? []).flatMap((id, position) => {
    const parameter = file.symbol(id);
    const type = resolver.typeOf(file, parameter.definition.type ?? UNKNOWN);
    // Where the parameter's own type admits the test, the written result is a contract that the checker holds callers to.
    const isUnwritten =
      definition.inferred || (isDeclared(type) && !hasNull(type)) || (!isChecked && passesNullOn(resolver, parameter));
    const argument = args[position];
    const given = isUnwritten && argument !== undefined ? resolver.typeOf(call.file, argument) : undefined;
    if (!given || hasNull(given)) return [];
    // `if (!name)` also turns an empty string away.
    return readsOf(parameter)
      .filter(isEarlyReturn)
      .filter(({ operation }) => isDeclared(given) || operation === "null test");
  });
  const others = result[1].filter((part) => part !== NULL);
  return result[1].length - others.length <= exits.length && !others.some((id) => hasNull(resolver.typeOf(file, id)));
}

/** `T | None` in and out, with no other way to give null, is how a function says that it passes null on. */
function passesNullOn(resolver: Resolver, { file, definition: { type, parent } }: CodeSymbol): boolean {
  const { returns, nullReturns, start, end } = file.symbol(parent).definition;
  if (type !== returns || nullReturns !== 1) return false;
  const returned = file.referencesIn([start, end]).filter(({ use, within }) => use === "returned" && within === parent);
  return !returned.some(({ value }) => hasNull(resolver.typeOf(file, value)));
}

/** Whether the function has an early return for a missing argument, which the caller has just ruled out. */
export function guardsTheArgument(call: Site, { file, definition }: CodeSymbol): boolean {
  return argumentIdsOf(call).some((argument, position) => {
    const parameter = definition.parameters?.[position];
    if (parameter === undefined || withoutNarrowing(call.file, argument) === argument) return false;
    return readsOf(file.symbol(parameter)).some(isEarlyReturn);
  });
}

function isEarlyReturn({ use, exit }: Reference): boolean {
  return use === "guard" && exit === "return";
}

/** Whether the member that is read next is a method that tests its own receiver, and so may be called on null. */
export function goesToTolerantMethod(resolver: Resolver, site: Site): boolean {
  const { file, reference } = site;
  const member = membersRead(site, reference.value).find(({ start }) => start > reference.start);
  const method = member?.call === undefined ? undefined : targetOf(resolver, { file, reference: member });
  return method !== undefined && testsItsReceiver(method);
}

/** Such a method is mostly a generated getter, which says no more about null than its field does. */
export function testsItsReceiver(method: CodeSymbol): boolean {
  const { owner } = method.definition;
  if (owner === undefined) return false;
  const [receiver] = method.file.symbolsWhere(
    ({ parent, kind, type }) => parent === method.id && kind === "variable" && type === owner,
  );
  const [first] = receiver ? readsOf(receiver) : [];
  return first?.use === "guard" || first?.use === "tested";
}

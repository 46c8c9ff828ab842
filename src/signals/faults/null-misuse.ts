import type { Resolver } from "../../resolve/resolver.js";
import type { CodeSymbol, SourceFile } from "../../resolve/sources/source-file.js";
import { awaitedOf, wrapperOf } from "../../resolve/types/containers.js";
import { traitsOf } from "../../resolve/types/traits.js";
import { hasNull, isDeclared } from "../../resolve/types/types.js";
import { isTestPath } from "../../support/paths.js";
import { type ExprId, NULL, UNKNOWN } from "../../syntax/expr.js";
import type { Reference } from "../../syntax/facts.js";
import { calleeOf, functionAround, isCast, originOf, type Site, targetOf } from "../site.js";
import { isImplied } from "./implied-guards.js";
import type { Fault } from "./new-faults.js";
import { usuallyGives } from "./platform.js";
import { goesToTolerantMethod, onlyEchoesNull, testsItsReceiver } from "./tolerated-nulls.js";
import { typeParametersIn } from "./type-parameters.js";

export interface NullFault extends Fault {
  /** The function, field or variable that can be null. */
  source: CodeSymbol | undefined;
  /** Where it is "called", the null is the function itself, not its result. */
  misuse: "read" | "called" | "computed with";
  /** Whether the types alone prove the fault. */
  isProven: boolean;
  /** How its declaration spells null. */
  word: string;
}

export function checkNull(resolver: Resolver, site: Site): NullFault | undefined {
  const { file, reference } = site;
  // A test knows its own data, and fails where it is wrong.
  const verdict = isTestPath(file.path) ? undefined : judge(resolver, site);
  if (!verdict) return undefined;
  const isCalled = verdict.misuse === "called";
  const stored = isCalled ? reference : originOf(site);
  // After `a?.b` it is not `b` that can be null.
  const isCause = hasNull(awaitedOf(resolver, resolver.typeOf(file, stored.call ?? stored.target)));
  const origin = isCause || isBarePlatformResult(resolver, site) ? stored : reference;
  const source = targetOf(resolver, { file, reference: origin });
  // What only an index signature makes nullable may well be a built-in's method.
  if (isCalled && !source) return undefined;
  const from = { file, reference: origin };
  const isDoubtful =
    source &&
    (isUntyped(resolver, site, source) ||
      isImplied(from, source) ||
      onlyEchoesNull(resolver, from, source) ||
      testsItsReceiver(source));
  const isProven =
    verdict.isProven && !isItem(site) && !isTakenFromList(resolver, from) && !isAlsoImported(site) && !isDoubtful;
  return { file, reference, origin, source, misuse: verdict.misuse, isProven, word: nullWord(resolver, file, source) };
}

function judge(resolver: Resolver, site: Site): Pick<NullFault, "misuse" | "isProven"> | undefined {
  const { file, reference } = site;
  const isNullable = (id: ExprId | undefined) => id !== undefined && hasNull(resolver.typeOf(file, id));
  if (isNullable(calleeOf(site))) return { misuse: "called", isProven: true };
  if (isOnlyPresumed(resolver, site, calleeOf(site) ?? UNKNOWN)) return { misuse: "called", isProven: false };
  if (isCast(site)) return undefined;
  if (reference.use === "dereferenced" || reference.use === "chained") {
    if (isNullable(reference.value))
      return goesToTolerantMethod(resolver, site) ? undefined : { misuse: "read", isProven: true };
    return isOnlyPresumed(resolver, site, reference.value) ||
      mayBeUnset(resolver, site) ||
      isBarePlatformResult(resolver, site)
      ? { misuse: "read", isProven: false }
      : undefined;
  }
  return reference.operation === "arithmetic" && isNullable(reference.value)
    ? { misuse: "computed with", isProven: false }
    : undefined;
}

/** A nullable value that some test came near, or that was set before the callback that reads it: neither proves it present. */
function isOnlyPresumed(resolver: Resolver, site: Site, id: ExprId): boolean {
  const { file, reference } = site;
  const expr = file.expr(id);
  if (expr[0] !== "presumed" && expr[0] !== "checked" && expr[0] !== "assigned") return false;
  if (expr[0] === "checked") return isOnlyPresumed(resolver, site, expr[1]);
  if (expr[0] === "presumed") return hasNull(resolver.typeOf(file, expr[1])) || isOnlyPresumed(resolver, site, expr[1]);
  const name = file.expr(reference.target);
  const variable = name[0] === "definition" ? file.symbol(name[1]) : undefined;
  const isCaptured = variable?.definition.kind === "variable" && variable.parent !== functionAround(site);
  return isCaptured && hasNull(resolver.typeOf(file, expr[1]));
}

/** Which items of a collection are there is often known from others, as in `[error, result]`. */
function isItem({ file, reference }: Site): boolean {
  return file.expr(reference.target)[0] === "index" && reference.call === undefined;
}

/** In `const [a, b] = list`, a null that any item can be may well be another one's. */
function isTakenFromList(resolver: Resolver, { file, reference }: Site): boolean {
  const name = file.expr(reference.target);
  const item = name[0] === "definition" ? file.expr(file.symbol(name[1]).definition.value ?? UNKNOWN) : undefined;
  if (item?.[0] !== "index" || reference.call !== undefined) return false;
  const holder = resolver.typeOf(file, item[1]);
  return holder.kind === "instance" && holder.symbol.name === file.semantics?.types.listType;
}

/** An import can bind a variable anew, which flow analysis does not see. */
function isAlsoImported({ file, reference }: Site): boolean {
  const name = file.expr(reference.target);
  const namesakes = name[0] === "definition" ? file.symbol(name[1]).namesakes : [];
  return namesakes.length > 1 && namesakes.some(({ definition }) => definition.kind === "import");
}

/** `any | undefined` is `any`: its author has opted out of checking. So has one who leaves a `T = any` at its default. */
function isUntyped(resolver: Resolver, site: Site, { file, definition }: CodeSymbol): boolean {
  const written = definition.inferred ? undefined : (definition.returns ?? definition.type);
  const expr = file.expr(written ?? NULL);
  if (file.semantics?.diagnostics.isUnchecked?.(file.path) !== false) return false;
  if (written === UNKNOWN || (expr[0] === "union" && expr[1].includes(UNKNOWN))) return true;
  const defaultsToAny = ({ definition }: CodeSymbol) => definition.value === UNKNOWN;
  return (
    typeParametersIn(file, written ?? NULL).some(defaultsToAny) &&
    !isDeclared(resolver.typeOf(site.file, site.reference.value))
  );
}

function isBarePlatformResult(resolver: Resolver, site: Site): boolean {
  const { file, reference } = site;
  const origin = originOf(site);
  const isBare = ({ value, call, target }: Reference) => value === (call ?? target) || file.expr(value)[0] === "chain";
  return isBare(reference) && isBare(origin) && usuallyGives(resolver, { file, reference: origin }, "nullable");
}

/** A variable that starts empty and is assigned on only some ways here. Flow analysis gives it the benefit of the doubt. */
function mayBeUnset(resolver: Resolver, { file, reference: { target, value, call } }: Site): boolean {
  const name = file.expr(target);
  if (name[0] !== "definition" || call !== undefined || value === target) return false;
  const { kind, type, value: initial = NULL } = file.symbol(name[1]).definition;
  const startsEmpty =
    type === undefined ? kind === "variable" && initial === NULL : hasNull(resolver.typeOf(file, type));
  // Branches join again and again, so each way is visited once.
  const reached = new Set([value]);
  for (const id of reached) {
    const expr = file.expr(id);
    const ways = expr[0] === "nonNull" ? file.expr(expr[1]) : undefined;
    if (ways?.[0] === "union") for (const way of ways[1]) reached.add(way);
    else if (expr[0] === "assigned" ? hasNull(resolver.typeOf(file, expr[2])) : id === target && startsEmpty)
      return true;
  }
  return false;
}

export function nullVerb({ origin, misuse }: NullFault): "be" | "return" {
  return misuse === "called" || origin.call === undefined ? "be" : "return";
}

export function describeRead({ reference, origin, misuse }: NullFault): string {
  if (misuse !== "called" && reference.call !== undefined) return `its result is ${misuse} unguarded`;
  const isSame = reference === origin || (reference.name === origin.name && origin.call === undefined);
  return `${isSame ? "" : `\`${reference.name}\` `}is ${misuse} unguarded`;
}

/** The language's word for null; where it has two, the one that the declaration uses. */
export function nullWord(resolver: Resolver, file: SourceFile, source: CodeSymbol | undefined): string {
  const own = file.semantics?.diagnostics.words?.null;
  if (source && wrapperOf(traitsOf(resolver, source).result) === "optional") return "an empty value";
  if (own || !source) return own ?? "null";
  return source.definition.nullWord ?? (source.definition.optional ? "undefined" : "null");
}

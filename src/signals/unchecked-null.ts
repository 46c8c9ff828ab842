import { nullHandling } from "../resolve/handling.js";
import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol } from "../resolve/source-file.js";
import { hasNull } from "../resolve/types.js";
import { placeOf } from "../resolve/uses.js";
import { isTestPath } from "../support/paths.js";
import { definedAt, findingAt, type Rule } from "./finding.js";
import { expectsFailure } from "./intended.js";
import { type Fault, newFaults } from "./new-faults.js";
import { describeHabit, habitOf, otherCalls, targetOf } from "./other-uses.js";
import { membersRead, originOf, type Site } from "./site.js";

export interface NullFault extends Fault {
  /** The function, field or variable that can be null. */
  source: CodeSymbol | undefined;
  /** The null is the function itself, not its result. */
  isCalled: boolean;
  /** How its declaration spells null. */
  word: string;
}

export const uncheckedNull: Rule = async (comparison) => {
  const faults = await newFaults(comparison, checkNull);
  const calls = await otherCalls(
    comparison,
    faults.map((fault) => (nullVerb(fault) === "return" ? fault.source : undefined)),
  );
  return faults.map((fault) => {
    const { file, origin, source } = fault;
    const habit = habitOf(calls.get(source), origin, nullHandling);
    const cause = `\`${origin.name}\` can ${nullVerb(fault)} ${fault.word}`;
    const others = habit.handled > habit.total / 2 ? `; ${describeHabit(habit, "check")}` : "";
    const evidence = [...definedAt(source), placeOf({ file, reference: origin }), ...(others ? habit.examples : [])];
    return { ...findingAt(fault, `${cause} and ${describeRead(fault)}${others}.`, evidence), result: origin };
  });
};

export function nullVerb({ origin, isCalled }: NullFault): "be" | "return" {
  return isCalled || origin.call === undefined ? "be" : "return";
}

export function describeRead({ reference, origin, isCalled }: NullFault): string {
  if (isCalled) return "is called unguarded";
  if (reference.call !== undefined) return "its result is read unguarded";
  return reference.name === origin.name && origin.call === undefined
    ? "is read unguarded"
    : `\`${reference.name}\` is read unguarded`;
}

export function checkNull(resolver: Resolver, site: Site): NullFault | undefined {
  const { file, reference } = site;
  const call = file.expr(reference.call ?? 0);
  const isCalled = reference.role === "call" && call[0] === "call" && hasNull(resolver.typeOf(file, call[1]));
  const isRead = reference.use === "dereferenced" && hasNull(resolver.typeOf(file, reference.value));
  if (!isCalled && !isRead) return undefined;
  const origin = isCalled ? reference : originOf(site);
  const source = targetOf(resolver, { file, reference: origin });
  if (source?.file.origin === "prelude" && isKnownPresent({ file, reference: origin })) return undefined;
  if (expectsFailure(resolver, site)) return undefined;
  return { file, reference, origin, source, isCalled, word: nullWord(resolver, source) };
}

/**
 * A lookup in a built-in collection cannot miss where the function has just asked for that key or put it there.
 * A test knows its own data.
 */
function isKnownPresent(lookup: Site): boolean {
  const { file, reference } = lookup;
  const target = file.expr(reference.target);
  if (isTestPath(file.path)) return true;
  return (
    target[0] === "member" &&
    membersRead(lookup, target[1]).some((other) => other.start < reference.start && other.name !== reference.name)
  );
}

export function nullWord({ sources }: Resolver, source: CodeSymbol | undefined): string {
  if (!source) return "null";
  const { signature = [0, 0], optional } = source.definition;
  const written = sources.text(source.file.path)?.slice(...signature) ?? "";
  const words: string[] = written.match(/\b(?:null|undefined|None|nil)\b/g) ?? [];
  return words.includes("null") ? "null" : (words.at(-1) ?? (optional ? "undefined" : "null"));
}

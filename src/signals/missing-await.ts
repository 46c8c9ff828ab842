import { awaitedOf, isPromise } from "../resolve/containers.js";
import { promiseHandling, usesOfResult } from "../resolve/handling.js";
import { memberOf } from "../resolve/members.js";
import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol } from "../resolve/source-file.js";
import { hasNull, isDeclared, type Type } from "../resolve/types.js";
import { placeOf } from "../resolve/uses.js";
import type { Use } from "../syntax/facts.js";
import type { Comparison } from "./comparison.js";
import { definedAt, findingAt, type Rule } from "./finding.js";
import { type Fault, newFaults } from "./new-faults.js";
import { describeHabit, type Habit, habitOf, otherCalls, targetOf } from "./other-uses.js";
import { goesWherePromisesCannot } from "./plain-types.js";
import { functionAround, membersRead, originOf, type Site } from "./site.js";
import { nullWord } from "./unchecked-null.js";

export interface PromiseFault extends Fault {
  source: CodeSymbol | undefined;
  misuse: Misuse;
  /** How null is spelt, where the awaited value can be null. */
  nullWord: string | undefined;
}

type Misuse = "read" | "tested" | "used as a value" | "dropped";

const MISUSES: Partial<Record<Use, Misuse>> = {
  dereferenced: "read",
  optional: "read",
  asserted: "read",
  guard: "tested",
  tested: "tested",
  defaulted: "tested",
  operand: "used as a value",
  passed: "used as a value",
  stored: "used as a value",
  dropped: "dropped",
};

/** A dropped promise is a fault where at least this many other uses wait for it for each one that does not. */
const AWAITS_PER_DROP = 4;

export const missingAwait: Rule = async (comparison) => {
  const faults = await newFaults(comparison, checkPromise);
  const calls = await otherCalls(
    comparison,
    faults.map(({ misuse, source }) => (misuse === "dropped" ? source : undefined)),
  );
  return faults.flatMap((fault) => {
    const { file, reference, origin, source, misuse } = fault;
    const habit = habitOf(calls.get(source), origin, promiseHandling);
    const reason = misuse === "dropped" ? whyAwait(comparison, fault, habit) : describeNull(fault);
    if (reason === undefined) return [];
    const cause = `\`${origin.name}\` ${origin.call === undefined ? "is" : "returns"} a promise`;
    const at = comparison.isSuspect(origin) ? { file, reference: origin } : fault;
    const evidence = [
      ...definedAt(source),
      ...[origin, reference].map((each) => placeOf({ file, reference: each })),
      ...(misuse === "dropped" ? habit.examples : []),
    ];
    const message = `${cause} and ${describeMisuse(fault)}${reason}.`;
    return [{ ...findingAt(at, message, evidence), result: origin, alsoAt: [reference.line] }];
  });
};

export function describeMisuse({ reference, origin, misuse }: PromiseFault): string {
  if (misuse === "dropped") return "this call does not await it";
  const subject = reference.call !== undefined ? "its result " : reference === origin ? "" : `\`${reference.name}\` `;
  return `${subject}is ${misuse} without await`;
}

export function describeNull({ nullWord }: PromiseFault): string {
  return nullWord ? `; the awaited value can also be ${nullWord}` : "";
}

function whyAwait(comparison: Comparison, fault: PromiseFault, habit: Habit): string | undefined {
  if (habit.handled > 0 && habit.handled >= habit.unhandled * AWAITS_PER_DROP)
    return `; ${describeHabit(habit, "await it")}`;
  return lostItsAwait(comparison, fault) ? ", as it did before this change" : undefined;
}

/** Whether the edit that added this call removed the same call with an await. */
function lostItsAwait({ analysis }: Comparison, { file, reference }: Site): boolean {
  const { before, lines } = analysis.fileAt(file.path) ?? {};
  const edit = lines?.edits.find(({ newLine, added }) => newLine <= reference.line && reference.line < newLine + added);
  if (!before || !edit) return false;
  const awaitsAmong = (site: Site["file"], first: number, count: number) =>
    site.referencesNamed(reference.name).filter(({ awaited, line }) => awaited && line >= first && line < first + count)
      .length;
  return awaitsAmong(before, edit.oldLine, edit.removed) > awaitsAmong(file, edit.newLine, edit.added);
}

export function checkPromise(resolver: Resolver, site: Site): PromiseFault | undefined {
  const { file, reference } = site;
  const misuse = MISUSES[reference.use];
  if (!misuse || reference.awaited || !mayBePromise(site)) return undefined;
  const type = resolver.typeOf(file, reference.value);
  if (!isPromise(type) || !isMisused(resolver, site, misuse, type)) return undefined;
  const origin = originOf(site);
  const source = targetOf(resolver, { file, reference: origin });
  const word = hasNull(awaitedOf(resolver, type)) ? nullWord(resolver, source) : undefined;
  return { file, reference, origin, source, misuse, nullWord: word };
}

/** Most references are passed or stored, and working out all their types would mean parsing more files. */
function mayBePromise(site: Site): boolean {
  const { use } = site.reference;
  return use === "dereferenced" || use === "optional" || originOf(site).call !== undefined;
}

function isMisused(resolver: Resolver, site: Site, misuse: Misuse, promise: Type): boolean {
  const { file, reference } = site;
  if (misuse === "dropped") return reference.call !== undefined;
  if (misuse === "read") return readsItsValue(resolver, site, promise);
  if (misuse === "used as a value") return reference.use === "operand" || goesWherePromisesCannot(resolver, site);
  // A promise that may be missing, or that is waited for afterwards, is tested for being there.
  const origin = originOf(site);
  return (
    !hasNull(resolver.typeOf(file, origin.value)) &&
    functionAround({ file, reference: origin }) === functionAround(site) &&
    !usesOfResult(file, origin).some(({ awaited, use }) => awaited || use === "chained")
  );
}

/** A promise has members of its own, and code may hang more on it. */
function readsItsValue(resolver: Resolver, site: Site, promise: Type): boolean {
  const { reference } = site;
  const { line, lastLine = line, start } = reference;
  const members = membersRead(site, reference.value);
  const member = members.find((each) => each.start > start && each.line <= lastLine + 1);
  if (!member) return reference.use !== "asserted";
  const isAttached = members.some(({ name, role }) => name === member.name && role === "write");
  if (isAttached) return isDeclared(memberOf(resolver, awaitedOf(resolver, promise), member.name));
  return !isDeclared(memberOf(resolver, promise, member.name));
}

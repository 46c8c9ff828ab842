import { promiseHandling } from "../../../resolve/uses/handling.js";
import { placeOf } from "../../../resolve/uses/uses.js";
import { keepCertain } from "../../certain.js";
import type { Comparison } from "../../comparison.js";
import { type Convention, conventionsOf, describeConvention } from "../../conventions.js";
import { newFaults } from "../../faults/new-faults.js";
import {
  checkPromise,
  describeMisuse,
  describeNull,
  type PromiseFault,
  promiseWord,
} from "../../faults/promise-misuse.js";
import { definedAt, findingAt, type Rule } from "../../finding.js";
import { functionAround } from "../../site.js";
import { hasNewSignature, lostItsAwait } from "./lost-awaits.js";

/** A dropped promise is a fault where at least this many other uses wait for it for each one that does not. */
const AWAITS_PER_DROP = 4;

export const missingAwait: Rule = async (comparison) => {
  const removed = comparison.analysis.files.flatMap(({ path }) => comparison.removedFrom(path));
  const awaited = new Set(removed.filter(({ reference }) => reference.awaited).map(({ reference }) => reference.name));
  const wasAwaited = (name: string) => awaited.has(name);
  const all = await newFaults(comparison, (resolver, site) => checkPromise(resolver, site, wasAwaited));
  // What the types only suggest is borne out by the change having taken an await away.
  const likely = all.filter((fault) => fault.isProven || lostItsAwait(comparison, fault));
  const faults = await keepCertain(
    comparison.analysis.head,
    likely,
    (fault) => fault.isAlwaysPromise || !hasNewSignature(comparison, fault),
  );
  const dropped = faults.map(({ misuse, source }) => (misuse === "dropped" ? source : undefined));
  const conventionOf = await conventionsOf(comparison, dropped, promiseHandling);
  return faults.flatMap((fault) => {
    const { file, reference, origin, source, misuse } = fault;
    const convention = conventionOf(source, origin);
    const reason = misuse === "dropped" ? whyAwait(comparison, fault, convention) : describeNull(fault);
    if (reason === undefined) return [];
    const at = comparison.isSuspect(origin) ? { file, reference: origin } : fault;
    const evidence = [
      ...definedAt(source),
      ...[origin, reference].map((each) => placeOf({ file, reference: each })),
      ...(misuse === "dropped" ? convention.examples : []),
    ];
    const message = `${describeCause(fault)} and ${describeMisuse(fault)}${reason}.`;
    return [{ ...findingAt(at, message, evidence), result: origin, alsoAt: [reference.line] }];
  });
};

function describeCause(fault: PromiseFault): string {
  const { origin, isAlwaysPromise } = fault;
  const [always, sometimes] = origin.call === undefined ? ["is", "can be"] : ["returns", "can return"];
  return `\`${origin.name}\` ${isAlwaysPromise ? always : sometimes} a ${promiseWord(fault)}`;
}

function whyAwait(comparison: Comparison, fault: PromiseFault, convention: Convention): string | undefined {
  const { handled, unhandled, total, isAwaited } = convention;
  // What others only return or chain, a synchronous function such as a click handler may well just start.
  const isExpected = isAwaited || functionAround(fault)?.definition.async;
  if (isExpected && handled > total / 2 && handled >= unhandled * AWAITS_PER_DROP)
    return `; ${describeConvention(convention, "wait for it")}`;
  return lostItsAwait(comparison, fault) ? ", though it did before this change" : undefined;
}

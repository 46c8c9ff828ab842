import type { SymbolChange } from "../../analysis/changed-symbols.js";
import { mayBreakCallers } from "../../analysis/risk.js";
import type { CodeSymbol } from "../../resolve/sources/source-file.js";
import { isPromise } from "../../resolve/types/containers.js";
import { hasNull, isUnknown } from "../../resolve/types/types.js";
import { usesOfResult } from "../../resolve/uses/handling.js";
import { placeOf } from "../../resolve/uses/uses.js";
import { uniqueBy } from "../../support/collections.js";
import { NULL } from "../../syntax/expr.js";
import { keepCertain } from "../certain.js";
import type { Comparison } from "../comparison.js";
import {
  checkArity,
  describeMismatch,
  isTakenApart,
  type Mismatch,
  parameterSymbols,
  unconditionalReads,
} from "../faults/arity.js";
import { refusesPromise } from "../faults/destinations.js";
import { type Check, type Fault, faultsAt } from "../faults/new-faults.js";
import { checkNull, describeRead, nullVerb } from "../faults/null-misuse.js";
import {
  checkPromise,
  describeMisuse,
  describeNull,
  type PromiseFault,
  promiseWord,
} from "../faults/promise-misuse.js";
import { definedAt, type Finding, findingAt, type Rule } from "../finding.js";
import { functionAround, type Site } from "../site.js";

/** A use, left as it was, of a definition whose signature may have changed. */
interface Caller extends Site {
  symbol: CodeSymbol;
  before: CodeSymbol | undefined;
}

export const staleCaller: Rule = async (comparison) => {
  const callers = untouchedCallers(comparison);
  return [...(await byArguments(comparison, callers)), ...(await byResult(comparison, callers))];
};

function untouchedCallers(comparison: Comparison): Caller[] {
  const { files, uses, base, head } = comparison.analysis;
  const mayBreak = (change: SymbolChange) => mayBreakCallers(change, { base: base.sources, head: head.sources });
  const callers = files
    .flatMap(({ symbols }) => symbols.filter(mayBreak))
    .flatMap(({ before, after: symbol }) => {
      const sites = (symbol && uses.get(symbol)?.sites) ?? [];
      return symbol ? sites.filter(({ proven }) => proven).map((site) => ({ ...site, symbol, before })) : [];
    })
    .filter((site) => !comparison.isAdded(site) && !comparison.isSuspect(site.reference));
  return uniqueBy(callers, ({ reference }) => reference);
}

/** The faults at these sites that the old version did not have. */
async function broken<F extends Fault>(comparison: Comparison, sites: Site[], check: Check<F>): Promise<F[]> {
  const { base, head } = comparison.analysis;
  const faults = await faultsAt(head, sites, check);
  return keepCertain(base, faults, (fault) => {
    const old = comparison.counterpartOf(fault);
    return old !== undefined && !check(base, old);
  });
}

async function byArguments(comparison: Comparison, callers: Caller[]): Promise<Finding[]> {
  const { base, head } = comparison.analysis;
  const formerOf = new Map(callers.map(({ reference, before }) => [reference, before]));
  const mismatches = await faultsAt(head, callers, checkArity);
  const stale = await keepCertain(base, mismatches, (mismatch) => {
    const old = comparison.counterpartOf(mismatch);
    const earlier = old && checkArity(base, old);
    if (!old || (earlier && !earlier.isLegal)) return false;
    // A call that fitted the repository's own overload was not meant for an inherited one.
    if (!mismatch.isProven && (earlier || !keptItsOverloads(mismatch, formerOf.get(mismatch.reference)))) return false;
    return !mismatch.isLegal || breaksLooseCall(mismatch, earlier, formerOf.get(mismatch.reference));
  });
  return stale.map((fault) =>
    findingAt(fault, `\`${fault.reference.name}\` now ${describeMismatch(fault)}.`, definedAt(...fault.signatures)),
  );
}

/** Whether a signature was edited, rather than an override added or dropped. */
function keptItsOverloads({ signatures }: Mismatch, before: CodeSymbol | undefined): boolean {
  return signatures.some(({ namesakes }) => namesakes.length === before?.namesakes.length);
}

/** Where any number of arguments is legal, a call breaks when a needed parameter goes empty or its arguments shift. */
function breaksLooseCall(now: Mismatch, earlier: Mismatch | undefined, before: CodeSymbol | undefined): boolean {
  if (now.missing.length > (earlier?.missing.length ?? 0)) {
    const wasMissing = new Set(earlier?.missing.map(({ name }) => name));
    return now.missing.some(
      (each) => !wasMissing.has(each.name) && (isTakenApart(each) || unconditionalReads(each).length > 0),
    );
  }
  const oldNames = before ? parameterSymbols(before).map(({ name }) => name) : [];
  const parameters = now.signatures.flatMap(parameterSymbols);
  return (
    !earlier &&
    now.missing.length === 0 &&
    parameters.some(({ name }, position) => name && oldNames.indexOf(name) > position)
  );
}

async function byResult(comparison: Comparison, callers: Caller[]): Promise<Finding[]> {
  const { base, head } = comparison.analysis;
  const callerOf = new Map(callers.map((caller) => [caller.reference, caller]));
  const reads = callers.flatMap(({ file, reference }) =>
    usesOfResult(file, reference)
      .filter((read) => !comparison.isSuspect(read))
      .map((read) => ({ file, reference: read })),
  );
  const firsts = <F extends Fault>(faults: F[]) =>
    uniqueBy(faults, ({ origin }) => origin).flatMap((fault) => {
      const caller = callerOf.get(fault.origin);
      return caller ? [{ fault, caller }] : [];
    });
  const promises = firsts((await broken(comparison, reads, checkPromise)).filter(({ isProven }) => isProven));
  const nulls = firsts((await broken(comparison, reads, checkNull)).filter(({ isProven }) => isProven));
  const oldResult = (caller: Caller) => {
    const old = comparison.counterpartOf(caller);
    return base.typeOf(old?.file ?? caller.file, old?.reference.value ?? 0);
  };
  const nowAsync = await keepCertain(base, promises, ({ fault, caller }) =>
    fault.misuse === "dropped" ? wasSynchronous(comparison, fault, caller) : !isPromise(oldResult(caller)),
  );
  const annotated = new Set(await keepCertain(head, nulls, ({ caller }) => wasOnlyAnnotated(comparison, caller)));
  const nowNullable = await keepCertain(base, nulls, (each) => {
    const old = oldResult(each.caller);
    return !hasNull(old) && !(annotated.has(each) && isUnknown(old));
  });
  const finding = (fault: Fault, caller: Caller, message: string): Finding => ({
    ...findingAt(caller, `\`${caller.reference.name}\` ${message}.`, [...definedAt(caller.symbol), placeOf(fault)]),
    result: caller.reference,
    alsoAt: [fault.reference.line],
  });
  return [
    ...nowAsync.map(({ fault, caller }) => {
      const cause = `${caller.reference.call === undefined ? "is now" : "now returns"} a ${promiseWord(fault)}`;
      const aside = fault.misuse === "dropped" ? "" : describeNull(fault);
      return finding(fault, caller, `${cause} and ${describeMisuse(fault)}${aside}`);
    }),
    ...nowNullable.map(({ fault, caller }) => {
      return finding(fault, caller, `can now ${nullVerb(fault)} ${fault.word} and ${describeRead(fault)}`);
    }),
  ];
}

/** Writing down a type that had none tells more about old behaviour, and changes none. */
function wasOnlyAnnotated({ analysis }: Comparison, { before, symbol }: Caller): boolean {
  if (!before) return false;
  const { type, returns, inferred, parameters, value } = before.definition;
  if (!parameters) return type === undefined && value === NULL;
  const { signature, end } = symbol.definition;
  const lines = analysis.head.sources.lines(symbol.file.path);
  const body = [lines.lineAt(signature?.[1] ?? end) + 1, lines.lineAt(end)] as const;
  const isBodyKept = body[0] <= body[1] && !analysis.fileAt(symbol.file.path)?.lines.touches(...body);
  return (returns === undefined || inferred === true) && !symbol.definition.inferred && isBodyKept;
}

/** Whether the work was surely done when the call returned. An event handler never waited for the outcome anyway. */
function wasSynchronous({ analysis: { base } }: Comparison, fault: PromiseFault, { before, symbol }: Caller): boolean {
  // A plain function that only starts to hand a promise back does its work no later than it did.
  if (symbol.definition.inferred && !symbol.definition.async) return false;
  const around = functionAround(fault)?.definition;
  if (!before || before.definition.async || (around?.kind === "callback" && !around.async)) return false;
  return refusesPromise(base, { file: before.file, type: before.definition.returns ?? 0, env: base.plain });
}

import type { Resolver } from "../../resolve/resolver.js";
import type { CodeSymbol, SourceFile } from "../../resolve/sources/source-file.js";
import { type Traits, traitsOf } from "../../resolve/types/traits.js";
import { isUnknown } from "../../resolve/types/types.js";
import { errorHandling, type Handling, nullHandling, promiseHandling } from "../../resolve/uses/handling.js";
import { uniqueBy } from "../../support/collections.js";
import { isTestPath } from "../../support/paths.js";
import { type Definition, isFunction, type Reference } from "../../syntax/facts.js";
import type { Comparison } from "../comparison.js";
import { conventionsOf, describeConvention } from "../conventions.js";
import { type Fault, faultsAt, newFaults } from "../faults/new-faults.js";
import { guardsTheArgument } from "../faults/tolerated-nulls.js";
import { definedAt, type Finding, findingAt, type Rule } from "../finding.js";
import { functionAround, originOf, type Site, targetOf, withoutNarrowing } from "../site.js";

const MIN_OTHER_USES = 5;
const MIN_SHARE = 0.9;

interface Aspect {
  /** Whether it is worth asking how others treat this callee. */
  applies(traits: Traits, isUntyped: boolean): boolean;
  classify(file: SourceFile, call: Reference, returnsError: boolean): Handling;
  /** Whether this call cannot meet what the others provide for. */
  isExempt?(call: Site, callee: CodeSymbol): boolean;
  lapse: string;
  convention: string;
}

/** Where nothing says what a function gives, its other callers are the only evidence. */
const ASPECTS: Aspect[] = [
  {
    applies: ({ nullable }, isUntyped) => nullable || isUntyped,
    classify: nullHandling,
    isExempt: guardsTheArgument,
    lapse: "does not check its result",
    convention: "check",
  },
  {
    applies: ({ async }, isUntyped) => async || isUntyped,
    classify: (file, call) => {
      const isRead = nullHandling(file, call).handled !== undefined;
      const handling = promiseHandling(file, call);
      return isRead && handling.pattern === "keep the promise" ? { ...handling, handled: false } : handling;
    },
    lapse: "does not await its result",
    convention: "wait for it",
  },
  {
    applies: ({ async, returnsError, throws }) => async || returnsError || throws.length > 0,
    classify: (file, call, returnsError) => {
      const handling = errorHandling(file, call, returnsError);
      return returnsError && isKeptForOthers(file, call)
        ? { ...handling, handled: handling.handled || undefined }
        : handling;
    },
    isExempt: isCaughtByCallers,
    lapse: "does not handle its errors",
    convention: "handle them",
  },
];

/** An error that goes into a field, or into a variable of the code around, is dealt with elsewhere. */
function isKeptForOthers(file: SourceFile, call: Reference): boolean {
  const slot = call.errorStoredIn ?? call.storedIn;
  if (slot === undefined) return false;
  const target = file.expr(slot);
  if (target[0] !== "definition") return target[0] === "member" || target[0] === "index";
  return file.symbol(target[1]).parent !== functionAround({ file, reference: call });
}

/** A helper may leave an exception to the code beside it that calls it. */
function isCaughtByCallers(site: Site): boolean {
  const { file, reference } = site;
  const helper = functionAround(site);
  // A promise that is dropped never reaches them.
  if (!helper || (reference.use === "dropped" && !reference.awaited && helper.definition.async)) return false;
  const calls = file.referencesNamed(helper.name).filter(({ role }) => role === "call");
  return calls.length > 0 && calls.every((call) => errorHandling(file, call, false).handled);
}

interface Lapse extends Fault {
  callee: CodeSymbol;
  traits: Traits;
}

export const deviatesFromPattern: Rule = async (comparison) => {
  const origins = comparison.suspects
    .filter(({ file }) => !isTestPath(file.path))
    .map((site) => ({ file: site.file, reference: originOf(site) }));
  const calls = uniqueBy(origins, ({ reference }) => reference);
  const findings: Finding[] = [];
  for (const aspect of ASPECTS) findings.push(...(await deviations(comparison, calls, aspect)));
  return findings;
};

async function deviations(comparison: Comparison, calls: Site[], aspect: Aspect): Promise<Finding[]> {
  const check = (resolver: Resolver, site: Site) => checkHandling(resolver, site, aspect);
  const all = await faultsAt(comparison.analysis.head, calls, check);
  // Asked before the search for other uses, which an old lapse then does not pay for.
  const lapses = all.filter((lapse) => {
    const old = comparison.counterpartOf(lapse);
    return !old || aspect.classify(old.file, old.reference, lapse.traits.returnsError).handled !== false;
  });
  const traits = new Map(lapses.map((lapse) => [lapse.callee, lapse.traits]));
  const conventionOf = await conventionsOf(comparison, [...traits.keys()], (file, call, callee) =>
    aspect.classify(file, call, traits.get(callee)?.returnsError === true),
  );
  const deviating = lapses.filter(({ callee, reference }) => {
    const { total, handled } = conventionOf(callee, reference);
    return total >= MIN_OTHER_USES && handled >= total * MIN_SHARE;
  });
  return (await newFaults(comparison, check, deviating)).map((lapse) => {
    const convention = conventionOf(lapse.callee, lapse.reference);
    const message = `This call of \`${lapse.reference.name}\` ${aspect.lapse}; ${describeConvention(convention, aspect.convention)}.`;
    return {
      ...findingAt(lapse, message, [...definedAt(lapse.callee), ...convention.examples]),
      result: lapse.reference,
    };
  });
}

function checkHandling(resolver: Resolver, site: Site, aspect: Aspect): Lapse | undefined {
  const { file, reference } = site;
  const callee = reference.role === "call" ? targetOf(resolver, site) : undefined;
  if (callee?.file.origin !== "repository" || !isFunction(callee.definition)) return undefined;
  const traits = traitsOf(resolver, callee);
  const isUntyped = isUnknown(traits.result) && !hasAnnotations(callee);
  const isLapse =
    aspect.applies(traits, isUntyped) && aspect.classify(file, reference, traits.returnsError).handled === false;
  return isLapse && !aspect.isExempt?.(site, callee)
    ? { file, reference, origin: reference, callee, traits }
    : undefined;
}

/** Whether the function's file gives types to parameters, so that a checker may know what the resolver does not. */
function hasAnnotations({ file, definition }: CodeSymbol): boolean {
  const isWritten = ({ kind, type }: Definition) =>
    kind === "parameter" && type !== undefined && file.expr(withoutNarrowing(file, type))[0] !== "parameter";
  return (definition.returns !== undefined && !definition.inferred) || file.facts.definitions.some(isWritten);
}

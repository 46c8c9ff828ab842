import { awaitedOf } from "../resolve/containers.js";
import { nullHandling } from "../resolve/handling.js";
import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol, SourceFile } from "../resolve/source-file.js";
import { hasNull } from "../resolve/types.js";
import { placeOf } from "../resolve/uses.js";
import { isTestPath } from "../support/paths.js";
import type { Comparison } from "./comparison.js";
import { definedAt, findingAt, type Rule } from "./finding.js";
import { describeHabit, habitsOf } from "./habits.js";
import { isImplied } from "./implied-guards.js";
import { type Fault, newFaults } from "./new-faults.js";
import { isCast, originOf, type Site, targetOf } from "./site.js";

export interface NullFault extends Fault {
  /** The function, field or variable that can be null. */
  source: CodeSymbol | undefined;
  /** The null is the function itself, not its result. */
  isCalled: boolean;
  /** How its declaration spells null. */
  word: string;
}

const MIN_UNGUARDED_READS = 3;

export const uncheckedNull: Rule = async (comparison) => {
  const all = await newFaults(comparison, checkNull);
  const isCustom = await comparison.analysis.base.sources.settleEach(all, (fault) =>
    isReadSoElsewhere(comparison, fault),
  );
  const faults = all.filter((_, index) => !isCustom[index]);
  const callees = faults.map((fault) => (nullVerb(fault) === "return" ? fault.source : undefined));
  const habitOf = await habitsOf(comparison, callees, nullHandling);
  return faults.map((fault) => {
    const { file, origin, source } = fault;
    const habit = habitOf(source, origin);
    const cause = `\`${origin.name}\` can ${nullVerb(fault)} ${fault.word}`;
    const others = habit.handled > habit.total / 2 ? `; ${describeHabit(habit, "check")}` : "";
    const evidence = [...definedAt(source), placeOf({ file, reference: origin }), ...(others ? habit.examples : [])];
    return { ...findingAt(fault, `${cause} and ${describeRead(fault)}${others}.`, evidence), result: origin };
  });
};

/** Where nothing enforces it, many an optional field is always set. That the file's old code relies on it shows so. */
function isReadSoElsewhere(comparison: Comparison, { file, origin, source }: NullFault): boolean {
  const { base, fileAt } = comparison.analysis;
  const before = fileAt(file.path)?.before;
  if (!before || source?.definition.kind !== "field") return false;
  const olds = before.referencesNamed(origin.name).map((reference) => ({ file: before, reference }));
  const unguarded = olds.filter((old) => checkNull(base, old)?.source?.file.path === source.file.path);
  return unguarded.length >= MIN_UNGUARDED_READS;
}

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
  // A test knows its own data, and fails where it is wrong.
  if ((reference.role !== "call" && reference.use !== "dereferenced") || isTestPath(file.path)) return undefined;
  const call = file.expr(reference.call ?? 0);
  const isCalled = reference.role === "call" && call[0] === "call" && hasNull(resolver.typeOf(file, call[1]));
  const isRead = reference.use === "dereferenced" && !isCast(site) && hasNull(resolver.typeOf(file, reference.value));
  if (!isCalled && !isRead) return undefined;
  const stored = isCalled ? reference : originOf(site);
  // After `a?.b` it is not `b` that can be null.
  const isCause = hasNull(awaitedOf(resolver, resolver.typeOf(file, stored.call ?? stored.target)));
  const origin = isCause ? stored : reference;
  const source = targetOf(resolver, { file, reference: origin });
  // What only an index signature makes nullable may well be a built-in's method.
  if (isCalled && !source) return undefined;
  if (source && isImplied({ file, reference: origin }, source)) return undefined;
  return { file, reference, origin, source, isCalled, word: nullWord(resolver, file, source) };
}

/** The language's word for null; where it has two, the one that the declaration uses. */
export function nullWord({ sources }: Resolver, file: SourceFile, source: CodeSymbol | undefined): string {
  const own = file.semantics?.words?.null;
  if (own || !source) return own ?? "null";
  const { signature = [0, 0], optional, inferred, end } = source.definition;
  const written = sources.text(source.file.path)?.slice(signature[0], inferred ? end : signature[1]) ?? "";
  const words: string[] =
    written.match(inferred ? /(?<=\breturn )(?:null|undefined)\b/g : /\b(?:null|undefined)\b/g) ?? [];
  return !words.includes("null") && (words.length > 0 || optional) ? "undefined" : "null";
}

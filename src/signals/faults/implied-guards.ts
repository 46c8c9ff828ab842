import type { CodeSymbol, SourceFile } from "../../resolve/sources/source-file.js";
import { startsWithWord } from "../../support/names.js";
import { NULL, UNKNOWN } from "../../syntax/expr.js";
import { isFunction, type Reference } from "../../syntax/facts.js";
import { functionAround, membersRead, receivingCall, type Site, withoutNarrowing } from "../site.js";

const QUESTIONS = ["has", "is", "contains", "exists", "includes"];
const PREPARATIONS = ["ensure", "assert", "init", "initialize", "initialise", "require", "connect", "setup"];
const MEASURES = ["len", "length", "size", "count", "empty"];
/** How many names may stand between a test and the call that makes up for what it found missing. */
const MAX_NAMES_TO_REMEDY = 3;
/** How many names before a callback the test in the `filter` that feeds it may stand. */
const MAX_NAMES_TO_FILTER = 20;

/** Whether the code makes sure of a member in a way that no type checker follows. */
export function isImplied(site: Site, source: CodeSymbol): boolean {
  const { reference } = site;
  if (followsItsCondition(site, source) || isTestedInMarkup(site)) return true;
  const earlier = earlierMembers(site, source);
  if (!earlier) return false;
  const others = earlier.filter(({ name }) => name !== reference.name);
  // Any earlier use of a built-in collection may have put the value there, or listed the keys.
  if (source.file.origin === "prelude") return others.length > 0 || source.definition.static === true;
  const calls = others.filter(({ call }) => call !== undefined);
  const test = earlier.findLast((each) => each.name === reference.name && isTest(each));
  const isMethod = isFunction(source.definition);
  return (
    (isMethod ? others : calls).some(({ name }) => startsWithWord(name, QUESTIONS)) ||
    calls.some(({ name }) => startsWithWord(name, PREPARATIONS)) ||
    calls.some((call) => test && isRemedy(site.file, test, call)) ||
    (isMethod ? readsTestedField(source, others) || wasMeasured(site, source, others) : isSetBy(source, calls)) ||
    wasFilteredOn(site)
  );
}

/** A component's handlers mostly run from markup that is shown only where its state is set: `{#if user}`. */
function isTestedInMarkup(site: Site): boolean {
  const { file, reference } = site;
  const isInMarkup = ({ within }: Reference) => file.symbol(within).lineage.some(({ name }) => name === "default");
  if (!file.semantics?.diagnostics.isUnchecked?.(file.path) || !functionAround(site) || isInMarkup(reference))
    return false;
  return file.referencesNamed(reference.name).some((each) => isTest(each) && isInMarkup(each));
}

/** `if (!this.connection) this.open();` */
function isRemedy(file: SourceFile, test: Reference, { start, use }: Reference): boolean {
  return (
    use === "dropped" && start > test.start && file.referencesIn([test.start + 1, start]).length <= MAX_NAMES_TO_REMEDY
  );
}

/** `list = wanted ? [] : null`, read after `wanted` is tested again. */
function followsItsCondition(site: Site, { file, definition }: CodeSymbol): boolean {
  const initial = file.expr(definition.value ?? UNKNOWN);
  if (!definition.local || file !== site.file || initial[0] !== "union" || !initial[1].includes(NULL)) return false;
  const conditions = file.referencesIn([definition.start, definition.end]).filter(isTest);
  return file
    .referencesIn([definition.end, site.reference.start])
    .some((each) => isTest(each) && conditions.some(({ target }) => target === each.target));
}

/** What the function has read of the same object so far. A member's bare name is read of the function's own object. */
function earlierMembers(site: Site, source: CodeSymbol): Reference[] | undefined {
  const { file, reference } = site;
  const target = file.expr(reference.target);
  if (target[0] === "member") return membersRead(site, target[1]).filter(({ start }) => start < reference.start);
  if (!source.definition.member || source.name !== reference.name) return undefined;
  return readSoFar(site).filter((each) => {
    const expr = file.expr(each.target);
    return expr[0] === "free" || (expr[0] === "definition" && file.symbol(expr[1]).definition.member);
  });
}

function readSoFar(site: Site): Reference[] {
  const { start } = site.reference;
  return site.file.referencesIn([functionAround(site)?.definition.start ?? start, start]);
}

function isTest({ use }: Reference): boolean {
  return use === "tested" || use === "guard";
}

/** `if (this.parentNode) this.parent().name`, where `parent` does nothing but return that field. */
function readsTestedField({ file, definition }: CodeSymbol, others: Reference[]): boolean {
  const returned = file.referencesIn([definition.start, definition.end]).filter(({ use }) => use === "returned");
  return returned.length === 1 && others.some((other) => isTest(other) && other.name === returned[0]?.name);
}

/** `if len(queue) > 0 { queue.Last().name }`: what a method gives without arguments depends on its object alone. */
function wasMeasured(site: Site, source: CodeSymbol, others: Reference[]): boolean {
  const { file, reference } = site;
  if (source.definition.parameters?.length !== 0) return false;
  const target = file.expr(reference.target);
  const holder = target[0] === "member" ? withoutNarrowing(file, target[1]) : undefined;
  const reads = readSoFar(site).filter((each) => each.target === holder);
  const callers = reads.flatMap((read) => receivingCall({ file, reference: read }) ?? []);
  return (
    reads.some(({ operation }) => operation === "length") ||
    [...others, ...callers].some(({ name }) => MEASURES.includes(name.toLowerCase()))
  );
}

/** Whether one of these methods of the field's own type assigns it. */
function isSetBy({ file, name, parent }: CodeSymbol, calls: Reference[]): boolean {
  return file.referencesNamed(name).some((reference) => {
    const setter = reference.role === "write" ? functionAround({ file, reference }) : undefined;
    return setter !== undefined && setter.parent === parent && calls.some((call) => call.name === setter.name);
  });
}

/** `users.filter((user) => user.boss).map((user) => user.boss.name)`. */
function wasFilteredOn(site: Site): boolean {
  const { file, reference } = site;
  const callback = functionAround(site);
  if (callback?.definition.kind !== "callback") return false;
  const { start, parent } = callback.definition;
  const before = file.referencesIn([file.symbol(parent).definition.start, start]).slice(-MAX_NAMES_TO_FILTER);
  return before.some((other) => {
    const around = functionAround({ file, reference: other })?.definition;
    const isSibling = around?.kind === "callback" && around.parent === parent && around.end <= start;
    return (
      isSibling &&
      other.name === reference.name &&
      (isTest(other) || other.use === "returned" || other.use === "optional")
    );
  });
}

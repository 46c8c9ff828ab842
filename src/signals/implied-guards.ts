import type { CodeSymbol } from "../resolve/source-file.js";
import { isFunction, type Reference } from "../syntax/facts.js";
import { functionAround, membersRead, referencesOnLine, type Site } from "./site.js";

const QUESTION = /^(?:[Hh]as|[Ii]s|[Cc]ontains|[Ee]xists|includes)(?![a-z])/;
const PREPARATION = /^[_#]?(?:ensure|assert|init|initiali[sz]e|require|connect|setup)(?![a-z])/;
/** How many lines above a callback the `filter` that feeds it may stand. */
const MAX_CHAIN_LINES = 4;

/** Whether the code makes sure of a member in a way that no type checker follows. */
export function isImplied(site: Site, source: CodeSymbol): boolean {
  const { file, reference } = site;
  const target = file.expr(reference.target);
  if (target[0] !== "member") return false;
  const earlier = membersRead(site, target[1]).filter(({ start }) => start < reference.start);
  const others = earlier.filter(({ name }) => name !== reference.name);
  // Any earlier use of a built-in collection may have put the value there, or listed the keys.
  if (source.file.origin === "prelude") return others.length > 0;
  const calls = others.filter(({ call }) => call !== undefined);
  const test = earlier.findLast((each) => each.name === reference.name && isTest(each));
  return (
    (isFunction(source.definition) ? others : calls).some(({ name }) => QUESTION.test(name)) ||
    calls.some(({ name }) => PREPARATION.test(name)) ||
    // `if (!this.connection) this.open();`
    calls.some(({ start, line, use }) => test && start > test.start && line <= test.line + 1 && use === "dropped") ||
    wasFilteredOn(site)
  );
}

function isTest({ use }: Reference): boolean {
  return use === "tested" || use === "guard";
}

/** `users.filter((user) => user.boss).map((user) => user.boss.name)`. */
function wasFilteredOn(site: Site): boolean {
  const { file, reference } = site;
  const callback = functionAround(site);
  if (callback?.definition.kind !== "callback") return false;
  const { line, start, parent } = callback.definition;
  const above = Array.from({ length: MAX_CHAIN_LINES + 1 }, (_, offset) => referencesOnLine(file, line - offset));
  return above.flat().some((other) => {
    const around = functionAround({ file, reference: other })?.definition;
    const isSibling = around?.kind === "callback" && around.parent === parent && around.end <= start;
    return isSibling && other.name === reference.name && (isTest(other) || other.use === "returned");
  });
}

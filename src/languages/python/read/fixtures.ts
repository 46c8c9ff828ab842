import { type DefinitionId, UNKNOWN } from "../../../syntax/expr.js";
import { type Definition, FILE_DEFINITION } from "../../../syntax/facts.js";
import { fixtureGlobal } from "../modules/fixtures.js";
import type { Decorator } from "./decorators.js";
import type { ImpliedValue } from "./parameters.js";
import { keywordIn, type Reader, stringValue } from "./reader.js";

/** pytest fills each parameter of a test or a fixture from the fixture of that name. */
export function fixturesTaken(reader: Reader, taker: Definition, decorators: Decorator[]): ImpliedValue | undefined {
  const { facts, frame, isInClassBody } = reader;
  if (taker.local || !(taker.name.startsWith("test") || decorators.some(isFixture))) return undefined;
  const listed = decorators
    .filter(({ form }) => form === "parametrize")
    .flatMap(({ args }) => args[0]?.text.match(/\w+/g) ?? []);
  return (node, position, isAnnotated) => {
    const name = node.text;
    if ((isInClassBody && position === 0) || name === taker.name || listed.includes(name)) return undefined;
    // A fixture of the test's own class hides those outside it.
    if (isInClassBody && frame.scope.own(name) !== undefined) return undefined;
    const global = (part: "function" | "value") => facts.add(["free", fixtureGlobal(part, name), FILE_DEFINITION]);
    const reference = facts.referenceOf(facts.refer(name, node.start, "value", global("function")));
    if (reference) reference.presumed = true;
    // A plug-in may supply or replace it.
    return isAnnotated ? undefined : facts.add(["nonNull", facts.table.union([global("value"), UNKNOWN])]);
  };
}

export function offerFixture({ facts }: Reader, id: DefinitionId, decorators: Decorator[], isGenerator: boolean): void {
  const { name: ownName, parent, returns = UNKNOWN } = facts.definition(id);
  const decorator = decorators.find(isFixture);
  if (!decorator || parent !== FILE_DEFINITION) return;
  const name = stringValue(keywordIn(decorator.args, "name")) ?? ownName;
  facts.facts.globals.push(
    { name: fixtureGlobal("function", name), target: facts.add(["definition", id]) },
    { name: fixtureGlobal("value", name), target: facts.add([isGenerator ? "element" : "await", returns]) },
  );
}

function isFixture({ form }: Decorator): boolean {
  return form === "fixture";
}

import { range } from "../../../support/collections.js";
import { offsetsOf } from "../../../text/words.js";
import { isInCode, type Lead, type Link, shareAmong } from "../link.js";
import type { Mention } from "../mentions.js";
import { WEIGHT } from "../weights.js";

const ASSIGNED = /^(?:[\w<>[\]*&.]+ )*?[({[]?([\w$@., *]+?)[)}\]]?\s*(?::[^=]+)?:?=(?![=>])/;
const MAX_RESULT_USES = 4;
const MAX_TARGET_LENGTH = 200;
const MAX_DISTANCE = 60;

/** The users of a changed definition, and what they do with its result. */
export const caller: Link = {
  fromSeed(found) {
    const { kind, isChanged, scope } = found.seed;
    if (!isChanged || scope || (kind !== "function" && kind !== "type")) return [];
    const uses = found.all.filter(
      (mention) => isInCode(mention) && !mention.defines && mention.verdict !== "namesake" && !isOtherVariable(mention),
    );
    const calls = shareAmong(uses, found, "caller", kind === "function" ? WEIGHT.caller : WEIGHT.typeUse);
    return [...calls, ...calls.flatMap(usesOfResult)];
  },
};

/** What is assigned to is no function's use. */
function isOtherVariable({ role, verdict }: Mention): boolean {
  return role === "write" && verdict === "possible";
}

function usesOfResult(call: Lead): Lead[] {
  const { file, span } = call;
  const [first, last] = file.layout.statementAround(span[0]);
  const assigned = [span[0], first]
    .map((line) => ASSIGNED.exec(file.layout.code(line).slice(0, MAX_TARGET_LENGTH))?.[1])
    .find(Boolean);
  const names = assigned?.match(/\w{2,}(?=\s*(?:,|$))/g)?.filter((name) => name !== "err") ?? [];
  if (names.length === 0) return [];
  const end = Math.min(file.functionAround(first)?.last ?? file.lines.count, last + MAX_DISTANCE);
  return range(span[0] + 1, end)
    .filter((line) => names.some((name) => offsetsOf(name, file.layout.code(line)).length > 0))
    .slice(0, MAX_RESULT_USES)
    .map((line) => ({ ...call, role: undefined, span: [line, line], weight: call.weight * WEIGHT.resultUse }));
}

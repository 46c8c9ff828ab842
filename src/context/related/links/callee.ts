import { uniqueBy } from "../../../support/collections.js";
import type { LineSpan } from "../../../text/layout.js";
import { variantKey } from "../../needs.js";
import { isInCode, type Link, reasonFor } from "../link.js";
import type { Mention } from "../mentions.js";
import type { Seed } from "../seeds.js";
import { WEIGHT } from "../weights.js";

/** The length at which a function gets its plain weight. A longer one gets more, but less for each line. */
const USUAL_LINES = 20;
const MAX_LINES = 400;

/** The bodies of what the change calls, or stopped calling. A call of a base's method may run any override. */
export const callee: Link = {
  fromSeed({ seed, all, files, unread }, { fileAt }) {
    if (seed.scope || seed.kind === "string" || !seed.isUsed) return [];
    const versions = all.filter((mention) => mention.defines && isInCode(mention) && mention.verdict !== "namesake");
    const definitions = uniqueBy(versions, (mention) => variantOf(mention, seed));
    const isKnown = definitions.some(({ verdict }) => verdict === "proven");
    const pullOf = ({ verdict, pull }: Mention) => (verdict === "proven" || !isKnown ? pull : pull / 3);
    const total = definitions.reduce((sum, mention) => sum + pullOf(mention), isKnown ? 0 : 0.5 + unread / 10);
    // Everyone knows what a function does that is called everywhere.
    const weight = seed.weight / Math.sqrt(1 + files / WEIGHT.popularCallee);
    return definitions.flatMap((mention) => {
      if (!mention.defines) return [];
      const { kind, first, last } = mention.defines;
      // A changed function is the enclosing one.
      if (fileAt(mention.file.path)?.lines.touches(first, last) && kind === "function") return [];
      const share = kind === "function" ? WEIGHT.callee * lengthFactor([first, last]) : WEIGHT.type;
      const why = reasonFor(kind === "function" || seed.roles.has("call") ? "callee" : "shared-state", seed, mention);
      return { file: mention.file, span: [first, last], weight: (weight * share * pullOf(mention)) / total, why };
    });
  },
};

export function lengthFactor([first, last]: LineSpan): number {
  return (Math.min(last - first + 1, MAX_LINES) / USUAL_LINES) ** (1 - WEIGHT.calleeLength);
}

/** One function that is written once for each platform or build reads alike in all, so the first stands for them. */
function variantOf(mention: Mention, { symbols }: Seed): unknown {
  const symbol = symbols.find(
    ({ file, definition }) => file.path === mention.file.path && definition.line === mention.line,
  );
  return symbol ? variantKey(symbol) : mention;
}

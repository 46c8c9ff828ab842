// A value changes its name as it travels: `patterns: config.globs` hands `globs` on as `patterns`.
import { range } from "../../support/collections.js";
import type { Lead } from "./link.js";
import { type Sighting, sightingsFrom } from "./sighting.js";
import { WEIGHT } from "./weights.js";

const MAX_STATEMENT_LINES = 6;

/** The names that the value at a mention comes from, or goes on under. */
export function flowAt(lead: Lead): Sighting[] {
  const { file, span, weight, why, role } = lead;
  const { layout } = file;
  const [line] = span;
  if (role === "write") {
    const last = Math.min(layout.endOf(line), line + MAX_STATEMENT_LINES - 1);
    return range(line, last).flatMap((at) => sightingsFrom(lead, at, (weight * WEIGHT.flowSource) / (1 + at - line)));
  }
  const [first] = layout.statementAround(line);
  // What a closure returns goes where the closure does.
  const closure = first === line && /^return\b/.test(layout.code(line)) ? layout.openerOf(line) : undefined;
  const isFunctionHandedOn = why.link === "caller" && (closure !== undefined || role === "read");
  return [...new Set([line, closure ?? first])]
    .flatMap((at) => sightingsFrom(lead, at, weight))
    .flatMap((each): Sighting[] => {
      if (each.role === "call") return [{ ...each, weight: each.weight * WEIGHT.flowReceiver }];
      if (each.role !== "write") return [];
      const target = { ...each, weight: each.weight * WEIGHT.flowTarget };
      return [isFunctionHandedOn ? { ...target, role: "call", isChanged: true } : target];
    });
}

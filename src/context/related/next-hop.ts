import { compareText, getOrCreate, range } from "../../support/collections.js";
import { isTestPath } from "../../support/paths.js";
import { heatOf } from "./heat.js";
import type { Lead } from "./link.js";
import { lengthFactor } from "./links/callee.js";
import { type Sighting, sightingsFrom } from "./sighting.js";
import { flowAt } from "./value-flow.js";
import { WEIGHT } from "./weights.js";

const LEAST_WEIGHT = 0.003;
const MAX_LINES = 200;
const MAX_FLOWS = 60;
const MAX_CALLEES = 30;
const MAX_CALLEE_LINES = 60;
const USUAL_LINES = 30;

type IsChanged = (path: string, line: number) => boolean;

/** What to follow from the places that leads reach. */
export function nextSightings(leads: Lead[], isChanged: IsChanged): Sighting[] {
  const code = leads
    // What a test's helpers call in turn has nothing to do with the change.
    .filter(({ file, weight, why }) => weight >= LEAST_WEIGHT && !file.isDocument && !isTestPath(why.from.path))
    .sort((a, b) => b.weight - a.weight);
  const unchanged = code.filter(({ file, span }) => !isChanged(file.path, span[0]));
  const mentions = unchanged.filter(({ role }) => role && role !== "comment");
  const callees = code.filter(({ why, span }) => why.link === "callee" && span[1] - span[0] <= MAX_CALLEE_LINES);
  return [
    ...wordsOnHotLines(code, isChanged),
    ...mentions.slice(0, MAX_FLOWS).flatMap(flowAt),
    ...callees.slice(0, MAX_CALLEES).flatMap(callsIn),
    ...holdersOf(unchanged),
  ];
}

function wordsOnHotLines(leads: Lead[], isChanged: IsChanged): Sighting[] {
  return [...heatOf(leads).values()]
    .flatMap((heat) => heat.linesAbove(LEAST_WEIGHT).map((line) => ({ heat, line, weight: heat.at(line) })))
    .filter(({ heat, line }) => !isChanged(heat.file.path, line))
    .sort((a, b) => b.weight - a.weight || compareText(a.heat.file.path, b.heat.file.path) || a.line - b.line)
    .slice(0, MAX_LINES)
    .flatMap(({ heat, line, weight }) => sightingsFrom(heat.strongest[line] as Lead, line, weight * WEIGHT.nextHop))
    .map((each) => (each.role === "call" ? { ...each, weight: each.weight * WEIGHT.nextCall } : each));
}

/** A callee's calls share its weight, so a function that only forwards leads on almost undiminished. */
function callsIn(lead: Lead): Sighting[] {
  const calls = range(...lead.span)
    .flatMap((line) => sightingsFrom(lead, line, 1))
    .filter(({ role }) => role === "call");
  const weight = ((lead.weight / lengthFactor(lead.span)) * WEIGHT.innerCalls) / calls.length;
  return calls.map((each) => ({ ...each, weight }));
}

/** The functions that pass the change's effect on to their own callers. The shorter one is, the more it passes on. */
function holdersOf(leads: Lead[]): Sighting[] {
  const holders = new Map<string, Sighting>();
  for (const { file, span, weight, why } of leads) {
    const holder = why.link === "caller" || why.link === "shared-state" ? file.functionAround(span[0]) : undefined;
    if (!holder || !/^\w+$/.test(holder.name)) continue;
    const start = { text: holder.name, role: "call", isMember: true, isChanged: true, weight: 0 } as const;
    const sighting = getOrCreate(holders, `${file.path}:${holder.line}`, () => ({
      ...start,
      file,
      line: holder.line,
      from: why.from,
    }));
    const shortness = (USUAL_LINES / (5 + holder.last - holder.first)) ** WEIGHT.shortCaller;
    sighting.weight += weight * (why.link === "caller" ? WEIGHT.callerOfCaller * shortness : WEIGHT.callerOfUser);
  }
  return [...holders.values()];
}

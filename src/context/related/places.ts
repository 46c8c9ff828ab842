// A link weighs a place by the name that leads there. This weighs it by what else is there.
import { groupBy } from "../../support/collections.js";
import type { LineSpan } from "../../text/layout.js";
import { type Lead, weightOfAll } from "./link.js";
import type { Topic } from "./topic.js";
import { WEIGHT } from "./weights.js";

/** In lines. A function of this length, this far from the edit, keeps its weight. */
const USUAL = { length: 30, distance: 150 };
const LEAST = { length: 5, distance: 20 };
/** How far around a lead the topic is looked for. */
const REACH = 40;

/** Leads count for more in a short function, near the edit, where other names lead too, and where the topic is. */
export function weighPlaces(leads: Lead[], topic: Topic): Lead[] {
  const places = groupBy(leads, (lead) => `${lead.file.path} ${boundsOf(lead)[0]}`);
  return [...places.values()].flatMap((here) => {
    const { file, span } = here[0] as Lead;
    const [first, last] = boundsOf(here[0] as Lead);
    const code = file.lines.slice(Math.max(first, span[0] - REACH), Math.min(last, span[1] + REACH));
    const ofTopic = topic.ofCode(code);
    const total = weightOfAll(here);
    return [...groupBy(here, ({ why }) => why.name).values()].flatMap((own) => {
      const ofOthers = (1 + Math.max(0, total - weightOfAll(own)) / WEIGHT.otherLeads) ** WEIGHT.convergence;
      return own.map((lead) => {
        // Every name of the edit leads to its own function, which says nothing new.
        const factor =
          lead.why.link === "enclosing" ? Math.sqrt(ofTopic) : ofTopic * ofOthers * ofLength(lead) * ofDistance(lead);
        return { ...lead, weight: lead.weight * factor };
      });
    });
  });
}

function boundsOf({ file, span: [first, last] }: Lead): LineSpan {
  return file.boundsOf(Math.min(first + 1, last));
}

function ofLength({ file, span, role }: Lead): number {
  const holder = role && file.functionAround(span[0]);
  return holder ? (USUAL.length / Math.max(holder.last - holder.first + 1, LEAST.length)) ** WEIGHT.longFunction : 1;
}

function ofDistance({ file, span, why: { from } }: Lead): number {
  if (file.path !== from.path) return 1;
  return (USUAL.distance / (LEAST.distance + Math.abs(span[0] - from.line))) ** WEIGHT.distance;
}

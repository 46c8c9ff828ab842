import type { Form } from "./draft.js";

/** Lengths to trim to, in characters per token of the budget: about 2%, 6%, 15%, 30% and 60% of it. */
const TRIMS = [
  { length: 0.08, worth: 92 },
  { length: 0.25, worth: 80 },
  { length: 0.6, worth: 60 },
  { length: 1.2, worth: 35 },
  { length: 2.4, worth: 15 },
];
const SHORTEST_TRIM = 80;

/** Ever longer beginnings of the intent, then all of it. */
export function intentForms(intent: string, budget: number): Form<string>[] {
  const forms: Form<string>[] = [];
  for (const { length, worth } of TRIMS) {
    const limit = Math.max(SHORTEST_TRIM, Math.floor(length * budget));
    if (intent.length <= limit) return [...forms, { item: intent, worth }];
    forms.push({ item: trim(intent, limit), worth });
  }
  return [...forms, { item: intent, worth: 5 }];
}

function trim(text: string, limit: number): string {
  const start = text.slice(0, limit);
  const boundary = [start.lastIndexOf("\n"), start.lastIndexOf(" ")].find((at) => at > limit / 2);
  const kept = boundary === undefined ? start.replace(/[\ud800-\udbff]$/, "") : start.slice(0, boundary);
  return `${kept.trimEnd()} …`;
}

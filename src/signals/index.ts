import type { Analysis } from "../changes/analysis.js";
import type { Signal } from "../pack/schema.js";

const RULES: ((analysis: Analysis) => Promise<Signal[]>)[] = [];

export async function findSignals(analysis: Analysis): Promise<Signal[]> {
  const signals: Signal[] = [];
  for (const rule of RULES) signals.push(...(await rule(analysis)));
  return signals;
}

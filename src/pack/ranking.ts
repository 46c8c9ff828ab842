import { isDocumentationPath, isTestPath } from "../support/paths.js";
import type { DraftFile } from "./draft.js";
import { type Entries, type Entry, roughCost, type Section } from "./entries.js";

/** Printing one form of an entry, in place of any smaller one. */
export interface Step {
  entry: Entry;
  level: number;
}

export interface Ranking {
  /** Signals, warnings and the start of the intent. */
  urgent: Step[];
  hunks: Step[];
  context: Step[];
}

interface ScoredStep extends Step {
  worth: number;
  size: number;
  score: number;
}

const URGENT_WORTH = 90;
/** Whatever its size or file, a step worth this much goes before any step worth less. */
export const ESSENTIAL_WORTH = 70;

type Quotas = Partial<Record<Section, { share: number; worth: number }[]>>;

/** Lists that grow with the change: once one has used `share` of the budget, its next items are worth at most `worth`. */
const QUOTAS: Quotas = {
  warnings: [{ share: 0.1, worth: 50 }],
  files: [
    { share: 0.3, worth: 45 },
    { share: 0.1, worth: 69 },
  ],
  symbols: [
    { share: 0.25, worth: 45 },
    { share: 0.12, worth: 66 },
  ],
};

/** Beside hunks, a long list of signatures is worth less than the code that they rely on. Shares are of the room that they leave. */
const QUOTAS_BESIDE_HUNKS: Quotas = {
  imports: [{ share: 0.05, worth: 44 }],
  typeDefinitions: [{ share: 0.03, worth: 40 }],
};

/** Points lost for each doubling of a step's size past SMALL_STEP tokens. */
const SIZE_PENALTY = 3;
const SMALL_STEP = 50;
/** Points lost for each doubling of what a step's file, or its section, has had of a fair share. */
const GREED_PENALTY = 8;
const SECTION_SHARE = 0.1;

/** The order in which to spend the budget. */
export function rank(entries: Entries, budget: number): Ranking {
  const steps = entries.all.filter(({ section }) => section !== "hunks").flatMap(stepsOf);
  const fairShare = budget / Math.max(1, entries.files.filter(({ file }) => !file.skipped).length);
  penalizeGreed(steps.sort(bestFirst), fairShare);
  const hunkTokens = entries.files
    .flatMap(({ hunks }) => hunks.flatMap(({ forms }) => forms))
    .reduce((sum, form) => sum + roughCost(form), 0);
  applyQuotas(steps.sort(bestFirst), budget, QUOTAS);
  if (hunkTokens > 0)
    applyQuotas(steps.sort(bestFirst), Math.max(budget - hunkTokens, budget / 10), QUOTAS_BESIDE_HUNKS);
  penalizeSameness(steps.sort(bestFirst), budget * SECTION_SHARE);
  for (const step of steps) step.score = Math.max(step.score, step.entry.forms[step.level]?.linkedWorth ?? -Infinity);
  steps.sort(bestFirst);
  return {
    urgent: steps.filter(({ worth }) => worth >= URGENT_WORTH),
    hunks: rankHunks(entries),
    context: steps.filter(({ worth }) => worth < URGENT_WORTH),
  };
}

function stepsOf(entry: Entry): ScoredStep[] {
  let before = { worth: 100, score: 100, total: 0 };
  return entry.forms.map((form, level) => {
    const total = roughCost(form);
    const size = Math.max(0, total - before.total);
    const worth = Math.min(form.worth, before.worth);
    const score = Math.min(worth - SIZE_PENALTY * Math.log2(Math.max(1, size / SMALL_STEP)), before.score);
    before = { worth, score, total };
    return { entry, level, worth, size, score };
  });
}

function bestFirst(a: ScoredStep, b: ScoredStep): number {
  const band = ({ worth }: ScoredStep): number => Number(worth >= URGENT_WORTH) + Number(worth >= ESSENTIAL_WORTH);
  return band(b) - band(a) || b.score - a.score;
}

/** Each step is charged to the least served of the files that need it, so what many files need comes early. */
function penalizeGreed(steps: ScoredStep[], fairShare: number): void {
  const served = new Map<string, number>();
  for (const step of steps) {
    let neediest: string | undefined;
    let least = Number.POSITIVE_INFINITY;
    for (const path of step.entry.neededBy) {
      const tokens = served.get(path) ?? 0;
      if (tokens < least) [neediest, least] = [path, tokens];
    }
    if (neediest === undefined) continue;
    step.score -= GREED_PENALTY * Math.log2(1 + least / fairShare);
    served.set(neediest, least + step.size);
  }
}

function applyQuotas(steps: ScoredStep[], budget: number, all: Quotas): void {
  const used = new Map<Section, number>();
  const demoted = new Map<Entry, ScoredStep>();
  for (const step of steps) {
    const { entry, level } = step;
    const quotas = all[entry.section];
    if (!quotas) continue;
    const before = used.get(entry.section) ?? 0;
    if (level === 0) used.set(entry.section, before + step.size);
    // A larger form follows the smallest, or it would bring the item in by another door.
    const limit = level === 0 ? quotas.find(({ share }) => before >= share * budget) : demoted.get(entry);
    if (!limit || step.worth <= limit.worth) continue;
    step.score -= step.worth - limit.worth;
    step.worth = limit.worth;
    if (level === 0) demoted.set(entry, step);
  }
}

/** A few callers and patterns tell a reviewer more than a tenth body. Naming another definition is never stale. */
function penalizeSameness(steps: ScoredStep[], share: number): void {
  const used = new Map<Section, number>();
  for (const step of steps) {
    const { section } = step.entry;
    const isNaming =
      step.level === 0 && (section === "imports" || section === "typeDefinitions" || section === "files");
    if (step.worth >= ESSENTIAL_WORTH || isNaming) continue;
    const before = used.get(section) ?? 0;
    step.score -= GREED_PENALTY * Math.log2(1 + before / share);
    used.set(section, before + step.size);
  }
}

/** By kind of file, and within a kind the file that has had the least goes next. */
function rankHunks(entries: Entries): Step[] {
  const steps = entries.files.flatMap(({ file, hunks }) => {
    const kind = hunkOrder(file);
    let served = 0;
    return hunks.map((entry, index) => {
      served += file.hunks[index]?.length ?? 0;
      return { entry, level: 0, kind, served };
    });
  });
  return steps.sort((a, b) => a.kind - b.kind || a.served - b.served);
}

/** Source, configuration, tests, documents, and last the text of deleted files. */
function hunkOrder({ path, status, language }: DraftFile): number {
  if (status === "deleted") return 4;
  if (isDocumentationPath(path)) return 3;
  if (isTestPath(path)) return 2;
  return language ? 0 : 1;
}

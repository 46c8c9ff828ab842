import { type Candidate, candidate, type Draft, type DraftFile, type Form } from "./draft.js";
import { intentForms } from "./intent.js";
import type { PackFile } from "./schema.js";
import { countTokens } from "./tokens.js";

/** The lists of a draft that hold candidates, in the order of the pack. */
export const LISTS = [
  "signals",
  "imports",
  "typeDefinitions",
  "upstream",
  "downstream",
  "related",
  "tests",
  "coChanged",
  "callers",
  "similarPatterns",
  "unresolved",
] as const;

export type ListName = (typeof LISTS)[number];
export type Section = ListName | "intent" | "files" | "hunks" | "symbols" | "warnings";

/** A candidate with its place in the pack. */
export interface Offer<T = unknown> extends Candidate<T> {
  section: Section;
  /** The file entry that must be printed to hold it. */
  within?: Offer;
}

export interface FileOffers {
  file: DraftFile;
  entry: Offer<PackFile>;
  hunks: Offer<string>[];
  symbols: Offer<PackFile["symbols"][number]>[];
}

type OfferFor<C> = C extends Candidate<infer T> ? Offer<T> : never;

/** Everything in a draft that the budget can keep or drop. */
export interface Offers {
  source: Draft["source"];
  intent: Offer<string>[];
  files: FileOffers[];
  lists: { [Name in ListName]: OfferFor<Draft[Name][number]>[] };
  warnings: Offer<string>[];
  all: Offer[];
}

/** For each printed offer, the index of its form. */
export type Selection = Map<Offer, number>;

const WARNING_WORTH = 95;
const FILE_WORTH = 85;

export function offersOf(draft: Draft, budget: number): Offers {
  const all: Offer[] = [];
  const offer = <T>(section: Section, candidates: Candidate<T>[], within?: Offer): Offer<T>[] => {
    const offers = candidates
      .filter(({ forms }) => forms.length > 0)
      .map(({ forms, neededBy }) => ({ forms, neededBy, section, within }));
    for (const made of offers) all.push(made);
    return offers;
  };
  const intent = offer("intent", draft.intent ? [{ forms: intentForms(draft.intent, budget), neededBy: [] }] : []);
  const files = draft.files.map((file) => {
    const entry: Offer<PackFile> = { ...candidate(emptyEntry(file), FILE_WORTH, [file.path]), section: "files" };
    all.push(entry);
    const hunks = file.hunks.map((hunk) => candidate(hunk, 100, entry.neededBy));
    return { file, entry, hunks: offer("hunks", hunks, entry), symbols: offer("symbols", file.symbols, entry) };
  });
  const lists = Object.fromEntries(LISTS.map((name) => [name, offer<unknown>(name, draft[name])])) as Offers["lists"];
  const warnings = draft.warnings.map((warning) => candidate(warning, WARNING_WORTH, []));
  return { source: draft.source, intent, files, lists, warnings: offer("warnings", warnings), all };
}

export function emptyEntry({ path, oldPath, language, status, skipped }: DraftFile): PackFile {
  return {
    path,
    ...(oldPath && { oldPath }),
    ...(language && { language }),
    status,
    ...(skipped && { skipped }),
    hunks: [],
    symbols: [],
  };
}

const lengths = new WeakMap<Form<unknown>, number>();
const costs = new WeakMap<Form<unknown>, number>();
const TYPICAL_TOKEN_LENGTH = 3.6;

/** A guess at a form's tokens that needs no counting. */
export function roughCost(form: Form<unknown>): number {
  const length = lengths.get(form) ?? JSON.stringify(form.item).length;
  lengths.set(form, length);
  return length / TYPICAL_TOKEN_LENGTH;
}

/** A form's tokens as JSON. Other formats are taken to be in proportion; only the rendered text is held to the budget. */
export function cost(form: Form<unknown>): number {
  // In a list, its first and last characters share one token with the comma.
  const tokens = costs.get(form) ?? Math.max(1, countTokens(JSON.stringify(form.item)) - 1);
  costs.set(form, tokens);
  return tokens;
}

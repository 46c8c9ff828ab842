import { type Candidate, candidate, type Draft, type DraftFile, type Form } from "./draft.js";
import { withinGuidelineShare } from "./guideline-share.js";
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
  "relatedCode",
  "guidelines",
  "unresolved",
] as const;

export type ListName = (typeof LISTS)[number];
export type Section = ListName | "intent" | "files" | "hunks" | "symbols" | "warnings";

/** A candidate with its place in the pack. */
export interface Entry<T = unknown> extends Candidate<T> {
  section: Section;
  /** The listing of the file that must be printed to hold it. */
  within?: Entry;
}

export interface FileEntries {
  file: DraftFile;
  listing: Entry<PackFile>;
  hunks: Entry<string>[];
  symbols: Entry<PackFile["symbols"][number]>[];
}

type EntryFor<C> = C extends Candidate<infer T> ? Entry<T> : never;

/** Everything in a draft that the budget can keep or drop. */
export interface Entries {
  source: Draft["source"];
  intent: Entry<string>[];
  files: FileEntries[];
  lists: { [Name in ListName]: EntryFor<Draft[Name][number]>[] };
  warnings: Entry<string>[];
  all: Entry[];
  /** How many guidelines are past their share of the budget, and so no entries. */
  surplusGuidelines: number;
}

/** For each printed entry, the index of its form. */
export type Selection = Map<Entry, number>;

const WARNING_WORTH = 95;
const FILE_WORTH = 85;

export function entriesOf(proposed: Draft, budget: number): Entries {
  const draft = { ...proposed, guidelines: withinGuidelineShare(proposed.guidelines, budget) };
  const surplusGuidelines = proposed.guidelines.length - draft.guidelines.length;
  const all: Entry[] = [];
  const enter = <T>(section: Section, candidates: Candidate<T>[], within?: Entry): Entry<T>[] => {
    const entries = candidates
      .filter(({ forms }) => forms.length > 0)
      .map(({ forms, neededBy }) => ({ forms, neededBy, section, within }));
    for (const made of entries) all.push(made);
    return entries;
  };
  const intent = enter("intent", draft.intent ? [{ forms: intentForms(draft.intent, budget), neededBy: [] }] : []);
  const files = draft.files.map((file) => {
    const listing: Entry<PackFile> = { ...candidate(emptyListing(file), FILE_WORTH, [file.path]), section: "files" };
    all.push(listing);
    const hunks = file.hunks.map((hunk) => candidate(hunk, 100, listing.neededBy));
    return { file, listing, hunks: enter("hunks", hunks, listing), symbols: enter("symbols", file.symbols, listing) };
  });
  const lists = Object.fromEntries(LISTS.map((name) => [name, enter<unknown>(name, draft[name])])) as Entries["lists"];
  const warnings = draft.warnings.map((warning) => candidate(warning, WARNING_WORTH, []));
  return { source: draft.source, intent, files, lists, warnings: enter("warnings", warnings), all, surplusGuidelines };
}

export function emptyListing({ path, oldPath, language, status, skipped }: DraftFile): PackFile {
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
export const TYPICAL_TOKEN_LENGTH = 3.6;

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

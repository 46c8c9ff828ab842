// Wording that the formats share. None of it is escaped yet.
import type {
  Callers,
  CallSite,
  ImportedDefinition,
  Pack,
  PackFile,
  Place,
  Reason,
  RelatedCode,
} from "../pack/schema.js";

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** A file of another repository reads `repo:path`. */
export function fileOf({ path, repo }: Pick<Place, "path" | "repo">): string {
  return repo === undefined ? path : `${repo}:${path}`;
}

export function placeOf(place: Place): string {
  return `${fileOf(place)}:${place.line}`;
}

export function qualifiedName({ name, container }: { name: string; container?: string }): string {
  return container ? `${container}.${name}` : name;
}

/** `ctx symbol` gives a pack with definitions and no files. */
export function isLookup(pack: Pack): boolean {
  return pack.files.length === 0 && pack.imports.length + pack.typeDefinitions.length > 0;
}

/** "2 signals in a change to 3 files". It counts what the budget left out, so as never to call a change clean wrongly. */
export function headline({ files, signals, budget }: Pack): string {
  const fileCount = files.length + (budget.omitted.files ?? 0);
  const signalCount = signals.length + (budget.omitted.signals ?? 0);
  if (fileCount === 0) return "No changes";
  return `${signalCount ? counted(signalCount, "signal") : "No signals"} in a change to ${counted(fileCount, "file")}`;
}

export function fileStatus({ status, skipped }: PackFile): string {
  return skipped ? `${status}, skipped as ${skipped}` : status;
}

export function traitsOf(definition: ImportedDefinition): string[] {
  const traits: string[] = (["async", "nullable", "deprecated"] as const).filter((trait) => definition[trait]);
  if (definition.throws?.length) traits.push(`throws ${definition.throws.join(", ")}`);
  if (definition.package) traits.push(`from ${definition.package}`);
  return traits;
}

export function useCount({ total, partial, sites }: Callers): string {
  const possible = sites.filter((site) => site.possible).length;
  const uses = `${partial ? "at least " : ""}${counted(total, possible ? "proven use" : "use")}`;
  return possible ? `${uses}, ${possible} possible` : uses;
}

/** The proven uses that `shown` leaves out. */
export function unlistedUses({ total }: Callers, shown: CallSite[]): number {
  return total - shown.filter((site) => !site.possible).length;
}

const LINK_PHRASES: Record<Reason["link"], (name: string, text: string) => string> = {
  enclosing: (name) => `around the change (${name})`,
  callee: (name) => `defines ${name}`,
  caller: (name, text) => `${text.includes(`${name}(`) ? "calls" : "uses"} ${name}`,
  "shared-state": (name) => `also uses ${name}`,
  sibling: (name) => `another use or version of ${name}`,
  "same-text": (name) => `also says "${name}"`,
  document: (name) => `documents ${name}`,
};

/** Why an excerpt is there, in a few words. */
export function reasonsFor({ why, text }: RelatedCode): string {
  const phrase = ({ link, name, possible }: Reason) => {
    const isGuess = possible && link !== "same-text" && link !== "document";
    return `${LINK_PHRASES[link](name, text)}${isGuess ? " (by name)" : ""}`;
  };
  return why.map(phrase).join("; ");
}

export function spanOf(excerpt: RelatedCode): string {
  return `${placeOf(excerpt)}${excerpt.endLine > excerpt.line ? `-${excerpt.endLine}` : ""}`;
}

export const ASPECTS = { null: "a null result", await: "the promise", error: "errors" } as const;

/** The lists of paths in a pack that are not empty, each under its title. */
export function pathLists({ dependencies }: Pack): [title: string, paths: string[]][] {
  const lists: [string, string[]][] = [
    ["Imports", dependencies.upstream],
    ["Imported by", dependencies.downstream],
    ["Tests", dependencies.tests],
    ["Related", dependencies.related],
  ];
  return lists.filter(([, paths]) => paths.length > 0);
}

/** What did not fit the budget, or undefined when everything did. */
export function omissions({ budget }: Pack): string | undefined {
  const { shortened, ...dropped } = budget.omitted;
  const counts = Object.entries(dropped).map(([section, count]) => `${SECTION_NAMES[section] ?? section} (${count})`);
  const cuts = [
    counts.length && `left out ${counts.join(", ")}`,
    shortened && `shortened ${counted(shortened, "item")}`,
  ];
  return cuts.some(Boolean) ? `To fit ${budget.limit} tokens, ${cuts.filter(Boolean).join(" and ")}.` : undefined;
}

const SECTION_NAMES: Record<string, string> = {
  imports: "definitions",
  typeDefinitions: "types",
  relatedCode: "pieces of related code",
  sites: "call sites",
  similarPatterns: "patterns",
  upstream: "imported files",
  downstream: "importing files",
  related: "related files",
  coChanged: "files that usually change too",
  unresolved: "unresolved names",
};

/** A signature holds the name only for a type. For the rest it is what follows: parameters, a type, or `= value`. */
export function signatureOf({ name, signature }: { name: string; signature: string }): string {
  // A callback is named for the call that takes it, such as `it("works")`.
  if (!signature || name.endsWith(")")) return name;
  if (/^[(<[]/.test(signature)) return `${name}${signature}`;
  if (signature.startsWith("=")) return `${name} ${signature}`;
  const leadingWords = /^[^=(<{:[]*/.exec(signature)?.[0].split(" ") ?? [];
  return leadingWords.includes(name) ? signature : `${name}: ${signature}`;
}

/** A definition's code when the pack has it, and its signature unless that code shows it. */
export function definitionText(definition: ImportedDefinition): string {
  const bare = (text: string) => text.replace(/^\d+ |[\s,;]/gm, "");
  const { body, signature } = definition;
  if (!body) return signatureOf(definition);
  return bare(body).includes(bare(signature)) ? body : `${signatureOf(definition)}\n${body}`;
}

/** For the formats that hold signals alone, where nothing else left out matters. */
export function ciWarnings({ warnings, budget }: Pack): string[] {
  const omitted = budget.omitted.signals;
  return omitted ? [...warnings, `${counted(omitted, "signal")} did not fit. Raise --budget.`] : warnings;
}

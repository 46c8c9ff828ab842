// A clean filter is a command that turns a file on disk into what git stores: git-crypt encrypts it, LFS swaps it for
// a pointer. ctx runs none, so it must know which files on disk are not in their stored form.
import { lstatSync } from "node:fs";
import { unique } from "../support/collections.js";
import { type Environment, settingVariables } from "./environment.js";
import { type Git, splitRecords } from "./git.js";

export const LFS_FILTER = "lfs";

/** The clean filters that git's settings define. An attribute that names any other does nothing. */
export interface Filters {
  names: string[];
  /** Turns them all off. */
  off: Environment;
}

/** What git does to a file as it stores it. */
export interface Conversion {
  filter?: string;
  /** From `working-tree-encoding`. */
  encoding?: string;
}

const known = new WeakMap<Git, Promise<Filters>>();

/** Asked of git once for each open repository. */
export function readFilters(git: Git): Promise<Filters> {
  const filters = known.get(git) ?? askForFilters(git);
  known.set(git, filters);
  return filters;
}

async function askForFilters(git: Git): Promise<Filters> {
  const commands = [...(await git.settings(String.raw`^filter\..*\.(clean|process)$`))].filter(([, value]) => value);
  const names = unique(commands.map(([key]) => key.slice("filter.".length, key.lastIndexOf("."))));
  const settings = names.flatMap((name): [string, string][] => [
    [`filter.${name}.clean`, ""],
    [`filter.${name}.process`, ""],
    [`filter.${name}.required`, "false"],
  ]);
  return { names, off: names.length > 0 ? settingVariables(git.environment, settings) : {} };
}

/** Those of `paths` that git converts, by the attributes in force in the working tree. */
export async function conversionsOf(git: Git, filters: Filters, paths: string[]): Promise<Map<string, Conversion>> {
  const conversions = new Map<string, Conversion>();
  if (paths.length === 0) return conversions;
  const input = paths.map((path) => `${path}\0`).join("");
  const records = splitRecords(
    await git.run(["check-attr", "-z", "--stdin", "filter", "working-tree-encoding"], { input }),
  );
  // The path, the attribute and its value, for each of the two.
  for (let index = 0; index < records.length; index += 6) {
    const [path = "", , filter = "", , , encoding = ""] = records.slice(index, index + 6);
    if (filters.names.includes(filter)) conversions.set(path, { filter });
    else if (!/^(unspecified|unset|set|)$/.test(encoding)) conversions.set(path, { encoding });
  }
  return conversions;
}

/** The tracked files that have a `filter` attribute, each with the times and size that the index holds for it. */
export async function filteredFiles(git: Git, filters: Filters): Promise<Map<string, string>> {
  if (filters.names.length === 0) return new Map();
  const output = await git.run(["ls-files", "--debug", "-z", "--", ".", ":(exclude,attr:!filter)"]);
  const records = output.matchAll(/([^\0]*)\0 {2}ctime: (\S+)\n {2}mtime: (\S+)\n(?: {2}.*\n)*? {2}size: (\d+).*\n/gy);
  return new Map([...records].map(([, path = "", ...stamp]) => [path, stamp.join(" ")]));
}

/** A file's times and size, as `filteredFiles` writes them. */
export function stampOf(file: string): string | undefined {
  const time = (nanoseconds: bigint) => `${nanoseconds / 1_000_000_000n}:${nanoseconds % 1_000_000_000n}`;
  try {
    const { ctimeNs, mtimeNs, size } = lstatSync(file, { bigint: true });
    return `${time(ctimeNs)} ${time(mtimeNs)} ${size}`;
  } catch {
    return undefined;
  }
}

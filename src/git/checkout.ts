import { unique } from "../support/collections.js";
import { type Environment, settingVariables } from "./environment.js";
import type { Git } from "./git.js";
import { type Difference, type Index, Listing, parseDifferences } from "./listing.js";

/** The index, and how the files on disk stand to it. */
export interface Checkout extends Index {
  /** Files that are gone, or whose size or times are not those in the index. */
  touched: Difference[];
  /** Turns off the repository's clean filters; empty when it has none. */
  unfiltered: Environment;
  /** Whether the file on disk is known to be the one in the index. */
  isPristine(path: string): boolean;
}

/** Compares by size and times, and unlike `git status` never refreshes the index. */
export async function readCheckout(git: Git): Promise<Checkout> {
  const pendingFilters = withoutFilters(git);
  const [index, unfiltered, touched] = await Promise.all([
    Listing.ofIndex(git),
    pendingFilters,
    pendingFilters
      .then((environment) => git.run(["diff-files", "--raw", "-z", "-0", "--ignore-submodules=dirty"], { environment }))
      .then(parseDifferences),
  ]);
  const doubtful = new Set([...touched.map(({ path }) => path), ...index.conflicts, ...index.unwatched]);
  return { ...index, touched, unfiltered, isPristine: (path) => !doubtful.has(path) };
}

/** Clean filters are commands that the repository's attributes choose to run. */
async function withoutFilters(git: Git): Promise<Environment> {
  const keys = [...(await git.settings(String.raw`^filter\..*\.(clean|process)$`)).keys()];
  const filters = unique(keys.map((key) => key.slice(0, key.lastIndexOf("."))));
  if (filters.length === 0) return {};
  return settingVariables(
    git.environment,
    filters.flatMap((filter): [string, string][] => [
      [`${filter}.clean`, ""],
      [`${filter}.process`, ""],
      [`${filter}.required`, "false"],
    ]),
  );
}

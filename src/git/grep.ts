import { compareText, unique } from "../support/collections.js";
import { forEachLimited } from "../support/concurrency.js";
import { readText } from "./disk-scan.js";
import type { Run, Searchable } from "./repository-words.js";
import { Scanner } from "./scanner.js";
import { isWord, WordFinder, wordsOf } from "./word-sets.js";

/**
 * Searches in this process, which is several times quicker than `git grep` with more than a few terms and does not
 * depend on git's build or settings. A word is looked up. A phrase is sought in the files that hold all its words.
 */
export async function grepTree(
  tree: Searchable,
  runs: readonly Run[],
  terms: readonly string[],
  extensions: readonly string[],
): Promise<Map<string, string[]>> {
  const isWanted = (path: string) => extensions.some((extension) => path.endsWith(extension));
  const finder = new WordFinder(terms.flatMap(wordsOf));
  const wantsAll = extensions.includes("");
  for (const { sets, paths } of runs) {
    if (sets) finder.search(sets, wantsAll ? paths : paths.map((path) => (isWanted(path) ? path : undefined)));
  }
  const found = new Map(terms.map((term) => [term, isWord(term) ? [...finder.holdersOf(term)] : []]));

  const phrases = [...found.keys()].filter((term) => term !== "" && !isWord(term));
  const suspects = phrases.flatMap((phrase) => {
    const holders = wordsOf(phrase).map((word) => finder.holdersOf(word));
    return holders.length > 0 ? commonTo(holders) : tree.paths.filter(isWanted);
  });
  await findPhrases(tree, unique(suspects), phrases, (phrase, path) => found.get(phrase)?.push(path));
  for (const paths of found.values()) paths.sort(compareText);
  return found;
}

/** A file is read from disk when the checkout has it, to save inflating it. */
async function findPhrases(
  tree: Searchable,
  paths: string[],
  phrases: string[],
  report: (phrase: string, path: string) => void,
): Promise<void> {
  if (paths.length === 0) return;
  const scanner = new Scanner(phrases);
  const isOnDisk = await tree.onDisk();
  const scan = (path: string, length: number) => {
    for (const phrase of scanner.scan(length)) report(phrase, path);
  };
  const elsewhere: string[] = [];
  for (const path of paths) {
    const length = isOnDisk(path) ? readText(scanner.buffer, tree, path) : undefined;
    if (length === undefined) elsewhere.push(path);
    else scan(path, length);
  }
  await forEachLimited(elsewhere, async (path) => {
    const content = await tree.content(path);
    scan(path, scanner.buffer.write(content?.text ?? ""));
  });
}

function commonTo(lists: string[][]): string[] {
  return lists
    .toSorted((a, b) => a.length - b.length)
    .reduce((common, list) => {
      const kept = new Set(common);
      return list.filter((path) => kept.has(path));
    });
}

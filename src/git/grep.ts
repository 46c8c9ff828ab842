import { compareText, getOrCreate, unique } from "../support/collections.js";
import { forEachLimited } from "../support/concurrency.js";
import { alternation, isWord, termFinder, wordsOf } from "./terms.js";
import type { Origin, Tree } from "./tree.js";

/** PCRE compiles a pattern into at most 64 KB, at a little over two bytes a character. */
const PATTERN_CHARACTERS = 20_000;

/** Stands for every match that is not a word: the file has to be read to know what it holds. */
const READ_IT = "";

/** The last zero byte of a line. Git cannot search UTF-16, so files that have one are read instead. */
const ZERO_BYTE = String.raw`\x00(?![^\x00\n]*+\x00)`;

/**
 * Git finds plain words in the files that it listed. The rest is searched here: overridden files, UTF-16 files,
 * and files that hold all the words of a phrase.
 */
export async function grepTree(
  tree: Tree,
  allTerms: readonly string[],
  extensions: readonly string[],
): Promise<Map<string, string[]>> {
  const found = new Map(allTerms.map((term) => [term, [] as string[]]));
  const terms = [...found.keys()].filter((term) => term !== "");
  if (terms.length === 0 || extensions.length === 0) return found;
  const wanted = (path: string) => extensions.some((extension) => path.endsWith(extension));

  const hits = await askGit(tree.origin, terms, extensions);
  const toRead = new Set(hits ? [...tree.overrides.keys(), ...(hits.get(READ_IT) ?? [])] : tree.paths);
  if (hits) {
    // Git ends a file's name with a line feed, so a name that holds one cannot be told from its output.
    for (const path of tree.origin.listing.files) if (path.includes("\n")) toRead.add(path);
    for (const phrase of terms.filter((term) => !isWord(term))) {
      const [rarest = [], ...others] = wordsOf(phrase)
        .map((word) => hits.get(word) ?? new Set<string>())
        .sort((a, b) => a.size - b.size);
      for (const path of rarest) if (others.every((paths) => paths.has(path))) toRead.add(path);
    }
    for (const term of terms.filter(isWord)) {
      found.set(
        term,
        [...(hits.get(term) ?? [])].filter((path) => !toRead.has(path)),
      );
    }
  }

  const find = termFinder(terms);
  await forEachLimited([...toRead].filter(wanted), async (path) => {
    for (const term of find((await tree.read(path)) ?? "")) found.get(term)?.push(path);
  });
  for (const paths of found.values()) paths.sort(compareText);
  return found;
}

/** The files that hold each word of `terms`; undefined when git cannot say, for want of PCRE or of a blob. */
async function askGit(
  { git, grepTarget, listing }: Origin,
  terms: readonly string[],
  extensions: readonly string[],
): Promise<Map<string, Set<string>> | undefined> {
  const args = [
    ...["grep", "--perl-regexp", "--text", "--only-matching", "--heading", "--line-number", "--null"],
    ...["--no-color", "--no-column", "--no-textconv", "--no-recurse-submodules", "-f", "-", ...grepTarget, "--"],
    ...extensions.map((extension) => `*${extension}`),
  ];
  const results = await Promise.all(patternsFor(terms).map((input) => git.attempt(args, { input })));
  if (results.some(({ exitCode }) => exitCode !== 0 && exitCode !== 1)) return undefined;

  const hits = new Map<string, Set<string>>();
  const commitPrefix = `${grepTarget[0]}:`;
  for (const { stdout } of results) {
    let path: string | undefined;
    for (let start = 0, end = 0; start < stdout.length; start = end + 1) {
      end = stdout.indexOf("\n", start);
      if (end < 0) break;
      const line = stdout.slice(start, end);
      const separator = line.indexOf("\0");
      if (separator < 0) {
        path = line.startsWith(commitPrefix) ? line.slice(commitPrefix.length) : line;
        if (!listing.entry(path)) path = undefined;
      } else if (path !== undefined) {
        const match = line.slice(separator + 1);
        getOrCreate(hits, isWord(match) ? match : READ_IT, () => new Set()).add(path);
      }
    }
  }
  return hits;
}

function patternsFor(terms: readonly string[]): string[] {
  const wordless = terms.filter((term) => wordsOf(term).length === 0).flatMap(bytePatterns);
  const [first, ...others] = wordPatterns(unique(terms.flatMap(wordsOf)).sort(compareText));
  return [[...(first ? [first] : []), ZERO_BYTE, ...wordless].join("|"), ...others];
}

function wordPatterns(words: readonly string[]): string[] {
  if (words.length === 0) return [];
  const pattern = String.raw`\b${alternation(words)}\b`;
  if (pattern.length <= PATTERN_CHARACTERS || words.length === 1) return [pattern];
  const half = words.length >> 1;
  return [...wordPatterns(words.slice(0, half)), ...wordPatterns(words.slice(half))];
}

/** `term` as UTF-8 and, where it can be, as Latin-1. */
function bytePatterns(term: string): string[] {
  const encodings = [Buffer.from(term), Buffer.from(term, "latin1")].filter(
    (bytes, index) => index === 0 || bytes.toString("latin1") === term,
  );
  return encodings.map((bytes) => bytes.toString("hex").replace(/../g, "\\x$&"));
}

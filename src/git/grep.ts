import { compareText } from "../support/collections.js";
import { forEachLimited } from "../support/concurrency.js";
import { decodeText, isBinary, isUtf16 } from "../support/text.js";
import { MAX_FILE_BYTES } from "./content.js";
import { readInto } from "./disk.js";
import { Scanner } from "./scanner.js";
import type { Tree } from "./tree.js";

/**
 * Searches in this process, which is several times quicker than `git grep` with more than a few terms and does not
 * depend on git's build or settings. A file is read from disk when the checkout has it, to save inflating it.
 */
export async function grepTree(
  tree: Tree,
  terms: readonly string[],
  extensions: readonly string[],
): Promise<Map<string, string[]>> {
  const found = new Map(terms.map((term) => [term, [] as string[]]));
  if (terms.length === 0) return found;
  const scanner = new Scanner([...found.keys()].filter((term) => term !== ""));
  const { buffer } = scanner;
  const record = (path: string, length: number) => {
    for (const term of scanner.scan(length)) found.get(term)?.push(path);
  };
  const recordText = (path: string, text: string) => record(path, buffer.write(text));

  const { git, checkedOut } = tree.origin;
  const isOnDisk = await checkedOut();
  const elsewhere: string[] = [];
  for (const path of tree.paths) {
    if (!extensions.some((extension) => path.endsWith(extension))) continue;
    const length =
      !tree.overrides.has(path) && isOnDisk(path) ? readInto(buffer, `${git.directory}/${path}`) : undefined;
    if (length === undefined) elsewhere.push(path);
    else if (length <= MAX_FILE_BYTES) {
      const bytes = buffer.subarray(0, length);
      if (isUtf16(bytes)) recordText(path, decodeText(bytes));
      else if (!isBinary(bytes)) record(path, length);
    }
  }
  await forEachLimited(elsewhere, async (path) => recordText(path, (await tree.read(path)) ?? ""));
  if (elsewhere.length > 0) for (const paths of found.values()) paths.sort(compareText);
  return found;
}

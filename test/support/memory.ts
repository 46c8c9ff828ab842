// A review starts ten git processes, which take longer than a small review itself. Tests of what is found in code
// do without them: the two versions are in memory, and all that follows the reading of the change is the real thing.
import { describePair } from "../../src/change/file-change.js";
import { findRenames } from "../../src/change/renames.js";
import { Listing } from "../../src/git/listing.js";
import { Repository } from "../../src/git/repository.js";
import { Tree } from "../../src/git/tree.js";
import { reviewChange } from "../../src/review/review-change.js";
import { Session } from "../../src/review/session.js";
import { scratchFolder, writeFiles } from "./repository.js";

/** What a review reads from the disk, and not from a snapshot. */
const READ_FROM_DISK = /^\.repocontext|(^|\/)node_modules\//;

/** The pack for the change between two sets of files, each of which maps paths to texts. It has no history. */
export async function reviewVersions(before, after, options = {}) {
  const root = scratchFolder();
  writeFiles(root, Object.fromEntries(Object.entries(after).filter(([path]) => READ_FROM_DISK.test(path))));
  const repository = new Repository({ root, gitDir: root, commonDir: root, prefix: "", algorithm: "sha1" });
  const session = new Session(repository, { cache: false, ...options }, {});
  try {
    const review = await reviewChange(session, await changeBetween(repository, before, after));
    return (await review.fit()).pack;
  } finally {
    await session.close();
  }
}

/** The same for some edits to a set of files, where `null` deletes. */
export function reviewEdits(files, edits, options) {
  const after = Object.entries({ ...files, ...edits }).filter(([, text]) => text !== null);
  return reviewVersions(files, Object.fromEntries(after), options);
}

async function changeBetween({ git, objects, words }, before, after) {
  const listing = await Listing.ofTree({ run: async () => "" });
  const origin = {
    git,
    objects,
    words,
    listing,
    checkedOut: async () => () => false,
    unfetched: async () => new Set(),
  };
  const [base, head] = [before, after].map((files) =>
    new Tree(origin).with(Object.entries(files).map(([path, text]) => [path, objects.entryOf(text)])),
  );
  const differences = Object.keys({ ...before, ...after })
    .sort()
    .filter((path) => before[path] !== after[path])
    .map((path) => ({ path, before: base.entry(path), after: head.entry(path) }));
  const warnings = [];
  const pairs = await findRenames(objects, differences);
  const files = await Promise.all(pairs.map((pair) => describePair(objects, pair, (text) => warnings.push(text))));
  return { source: { kind: "range" }, files, filteredOut: [], base, head, messages: ["Change"], warnings };
}

import { createHash } from "node:crypto";
import { compareText } from "../support/collections.js";
import type { Entry } from "./content.js";
import { type Git, splitRecords } from "./git.js";

/** A path that differs between two versions. */
export interface Difference {
  path: string;
  before: Entry | undefined;
  after: Entry | undefined;
}

export interface Index {
  /** A path in conflict is listed with our side. */
  listing: Listing;
  conflicts: ReadonlySet<string>;
  /** Paths that git does not compare with the disk: outside a sparse checkout, or assumed unchanged. */
  unwatched: string[];
}

interface RecordFormat {
  modeAt: number;
  /** How many characters stand between the id and the tab. */
  afterId: number;
}

/** `100644 blob ID\tPATH` */
const TREE_RECORD: RecordFormat = { modeAt: 0, afterId: 0 };
/** `H 100644 ID STAGE\tPATH` */
const INDEX_RECORD: RecordFormat = { modeAt: 2, afterId: 2 };

/** What git lists for a commit or the index. Records stay unparsed until asked for, because most never are. */
export class Listing {
  /** The regular files, sorted. */
  readonly files: string[] = [];
  readonly #paths: string[] = [];
  #indexes: Map<string, number> | undefined;
  #identity: string | undefined;
  #searches = 0;
  #lastFound = -1;

  private constructor(
    private readonly records: string[],
    private readonly format: RecordFormat,
  ) {
    // Git sorts by UTF-8 bytes, which differs from JavaScript's order only among these characters.
    if (records.some((record) => /[\uE000-\uFFFF]/.test(record))) {
      records.sort((a, b) => compareText(pathOf(a), pathOf(b)));
    }
    for (const record of records) {
      const path = pathOf(record);
      this.#paths.push(path);
      if (record.startsWith("100", format.modeAt)) this.files.push(path);
    }
  }

  static async ofTree(git: Git, id: string): Promise<Listing> {
    return new Listing(splitRecords(await git.run(["ls-tree", "-r", "-z", id], { mayFetch: true })), TREE_RECORD);
  }

  static async ofIndex(git: Git): Promise<Index> {
    const records: string[] = [];
    const conflicts = new Set<string>();
    const unwatched: string[] = [];
    for (const record of splitRecords(await git.run(["ls-files", "--stage", "-v", "-z"], { mayFetch: true }))) {
      const stage = record[record.indexOf("\t") - 1];
      if (stage !== "0") conflicts.add(pathOf(record));
      else if (record[0] !== "H") unwatched.push(pathOf(record));
      if (stage === "0" || stage === "2") records.push(record);
    }
    return { listing: new Listing(records, INDEX_RECORD), conflicts, unwatched };
  }

  /** A hash of all its paths, modes and ids. */
  get identity(): string {
    this.#identity ??= createHash("sha1").update(this.records.join("\0")).digest("hex");
    return this.#identity;
  }

  entry(path: string): Entry | undefined {
    const index = this.#indexOf(path);
    return index === undefined ? undefined : this.#entryAt(index);
  }

  /** The paths that `other` lacks or holds something else at. */
  pathsUnlike(other: Listing): Set<string> {
    const unlike = new Set<string>();
    let theirs = 0;
    this.#paths.forEach((path, ours) => {
      while ((other.#paths[theirs] ?? path) < path) theirs++;
      const same = other.#paths[theirs] === path && other.#entryAt(theirs).id === this.#entryAt(ours).id;
      if (!same) unlike.add(path);
    });
    return unlike;
  }

  /** Whoever asks for many paths mostly asks in order. */
  #indexOf(path: string): number | undefined {
    const index = this.#paths[this.#lastFound + 1] === path ? this.#lastFound + 1 : this.#search(path);
    this.#lastFound = index ?? this.#lastFound;
    return index;
  }

  /** A table takes as long to build as a search for every eighth path. */
  #search(path: string): number | undefined {
    if (!this.#indexes && ++this.#searches > this.#paths.length / 8) {
      this.#indexes = new Map();
      for (let index = 0; index < this.#paths.length; index++) this.#indexes.set(this.#paths[index] as string, index);
    }
    if (this.#indexes) return this.#indexes.get(path);
    const index = sortedIndex(this.#paths, path);
    return this.#paths[index] === path ? index : undefined;
  }

  #entryAt(index: number): Entry {
    const record = this.records[index] ?? "";
    const { modeAt, afterId } = this.format;
    const idEnd = record.indexOf("\t") - afterId;
    return { mode: record.slice(modeAt, modeAt + 6), id: record.slice(record.lastIndexOf(" ", idEnd - 1) + 1, idEnd) };
  }
}

function pathOf(record: string): string {
  return record.slice(record.indexOf("\t") + 1);
}

/** Where `path` is, or would be, in a sorted list. */
export function sortedIndex(paths: readonly string[], path: string): number {
  let low = 0;
  let high = paths.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((paths[middle] ?? "") < path) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Reads the `--raw -z` output of a diff command. */
export function parseDifferences(output: string): Difference[] {
  const records = splitRecords(output);
  const differences: Difference[] = [];
  const entry = (mode = "", id = "") => (mode === "000000" ? undefined : { mode, id });
  for (let index = 0; index + 1 < records.length; index += 2) {
    const [oldMode, newMode, oldId, newId] = (records[index] ?? "").slice(1).split(" ");
    differences.push({ path: records[index + 1] ?? "", before: entry(oldMode, oldId), after: entry(newMode, newId) });
  }
  return differences;
}

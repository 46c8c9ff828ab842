import { createHash } from "node:crypto";
import { isNotebook } from "../support/notebook/view.js";
import { CatFile } from "./cat-file.js";
import { type Content, cellsOf, type Entry, FILE_MODE, sizeLimit, toContent } from "./content.js";
import { glanceAt } from "./disk.js";
import type { Git } from "./git.js";

/** A file is read for its hunks, its facts and its excerpts; this much recent text is kept for that. */
const CACHED_CHARACTERS = 24 * 1024 * 1024;

/** Contents by git's object id. */
export class Objects {
  /** Whether a read has found its object missing or corrupt. */
  hasMissed = false;
  readonly #catFile: CatFile;
  readonly #recent = new Map<string, Content>();
  #recentSize = 0;

  constructor(
    git: Git,
    private readonly algorithm: string,
  ) {
    this.#catFile = new CatFile(git);
  }

  /** The id that git gives to these bytes. */
  idOf(bytes: Uint8Array, type: "blob" | "tree" = "blob"): string {
    return createHash(this.algorithm).update(`${type} ${bytes.length}\0`).update(bytes).digest("hex");
  }

  /** The id that a revision stands for. It must be a single line. */
  async resolve(revision: string): Promise<string | undefined> {
    return (await this.#catFile.read(revision))?.id;
  }

  /** An entry for text that exists only in memory. */
  entryOf(text: string, mode = FILE_MODE): Entry {
    const bytes = Buffer.from(text);
    return { mode, id: this.idOf(bytes), load: (limit) => toContent(bytes, bytes.length, limit) };
  }

  /** The content as it is reviewed at `path`: for a notebook, its cells. `copy` is a file that probably holds it. */
  async read(entry: Pick<Entry, "id" | "load">, path = "", copy?: string): Promise<Content> {
    const key = isNotebook(path) ? `cells ${entry.id}` : entry.id;
    const recent = this.#recent.get(key);
    if (recent) return recent;
    const stored = (copy && this.#fromCopy(copy, entry.id, path)) || (await this.#load(entry, path));
    const content = isNotebook(path) ? cellsOf(stored) : stored;
    if (content.opaque === "missing") this.hasMissed = true;
    else this.remember(key, content);
    return content;
  }

  /** The content as a patch sees it: for a notebook, its JSON. */
  readStored(entry: Pick<Entry, "id" | "load">, path: string): Promise<Content> {
    return isNotebook(path) ? this.#load(entry, path) : this.read(entry);
  }

  remember(id: string, content: Content): void {
    if (this.#recent.has(id)) return;
    this.#recent.set(id, content);
    this.#recentSize += weight(content);
    if (this.#recentSize <= CACHED_CHARACTERS) return;
    for (const [oldest, dropped] of this.#recent) {
      this.#recent.delete(oldest);
      this.#recentSize -= weight(dropped);
      if (this.#recentSize <= CACHED_CHARACTERS / 2) break;
    }
  }

  close(): Promise<void> {
    return this.#catFile.close();
  }

  /** Reading and hashing a file is quicker than having git inflate it and pass it through a pipe. */
  #fromCopy(copy: string, id: string, path: string): Content | undefined {
    const bytes = glanceAt(copy);
    return bytes && this.idOf(bytes) === id ? toContent(bytes, bytes.length, sizeLimit(path)) : undefined;
  }

  async #load({ id, load }: Pick<Entry, "id" | "load">, path: string): Promise<Content> {
    const limit = sizeLimit(path);
    if (load) return load(limit);
    const object = await this.#catFile.read(id, limit);
    return object ? toContent(object.bytes, object.size, limit) : { opaque: "missing" };
  }
}

function weight(content: Content): number {
  return (content.text?.length ?? 0) + 200;
}

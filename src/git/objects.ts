import { createHash } from "node:crypto";
import { CatFile } from "./cat-file.js";
import { type Content, type Entry, FILE_MODE, toContent } from "./content.js";
import type { Git } from "./git.js";

/** A file is read for its hunks, its facts and its excerpts; this much recent text is kept for that. */
const CACHED_CHARACTERS = 24 * 1024 * 1024;

/** Contents by git's object id. */
export class Objects {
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

  /** An entry for text that exists only in memory. */
  entryOf(text: string, mode = FILE_MODE): Entry {
    const bytes = Buffer.from(text);
    const content = toContent(bytes);
    return { mode, id: this.idOf(bytes), load: () => content };
  }

  async read({ id, load }: Pick<Entry, "id" | "load">): Promise<Content> {
    const recent = this.#recent.get(id);
    if (recent) return recent;
    const content = load ? load() : await this.#readFromGit(id);
    if (content.opaque !== "missing") this.remember(id, content);
    return content;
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

  async #readFromGit(id: string): Promise<Content> {
    const object = await this.#catFile.read(id);
    return object ? toContent(object.bytes, object.size) : { opaque: "missing" };
  }
}

function weight(content: Content): number {
  return (content.text?.length ?? 0) + 200;
}

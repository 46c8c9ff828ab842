import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Snapshot } from "../../git/snapshot.js";
import type { Language } from "../../languages/language.js";
import { LANGUAGES, languageOf } from "../../languages/registry.js";
import type { Semantics } from "../../languages/semantics.js";
import { type FactsLoader, forEachFile } from "../../store/facts-loader.js";
import { getOrCreate } from "../../support/collections.js";
import { packageFile } from "../../support/package-files.js";
import { isBundle } from "../../support/text.js";
import { Lines } from "../../syntax/lines.js";
import { isPackagePath, readInstalled } from "./installed.js";
import { SourceFile } from "./source-file.js";

export interface SourcesInput {
  snapshot: Snapshot;
  loader: FactsLoader;
  /** The working tree, where packages are installed. */
  root: string;
  /** Files that may never be context. They have no facts here, so nothing can lead into them. */
  isHidden(path: string): boolean;
}

/** How much more source some questions may have parsed. Those that are asked first are served first. */
export interface Allowance {
  bytes: number;
  isFree?(path: string): boolean;
}

/** Thrown by a question that needs something not yet read. It is no Error, since a stack would only cost time. */
const PENDING = Symbol("pending");
/** No path in a repository starts with a slash. */
const PRELUDE = "/";

/**
 * One snapshot's texts and facts, readable synchronously. A read of something that is not loaded throws;
 * `ask` then loads all that was asked for, in one batch, and asks again. So the resolver is plain recursive
 * code, yet files are read in bulk and parsed in parallel, in an order that does not depend on timing.
 */
export class Sources {
  readonly snapshot: Snapshot;
  private readonly texts = new Map<string, string | undefined>();
  private readonly files = new Map<string, SourceFile | undefined>();
  private readonly lineIndexes = new Map<string, Lines>();
  private readonly mentions = new Map<Semantics | undefined, Map<string, string[]>>();
  private readonly wantedTexts = new Set<string>();
  private readonly wantedFiles = new Set<string>();
  private readonly wantedTerms = new Map<Semantics | undefined, Set<string>>();
  /** Whether a question waits for those terms, which may also be wanted ahead of need. */
  private awaitsSearch = false;
  /** How many times what was wanted has been loaded. */
  private loads = 0;

  constructor(private readonly input: SourcesInput) {
    this.snapshot = input.snapshot;
  }

  /** Answers a question about each item. A question may be asked several times, so it must have no side effects. */
  askEach<T, R>(items: readonly T[], ask: (item: T) => R): Promise<R[]> {
    return this.askWithin(undefined, items, ask) as Promise<R[]>;
  }

  /** Like `askEach`, but a question that needs more source parsed than the allowance has left gets no answer. */
  async askWithin<T, R>(
    allowance: Allowance | undefined,
    items: readonly T[],
    ask: (item: T) => R,
  ): Promise<(R | undefined)[]> {
    const answers = new Array<R | undefined>(items.length).fill(undefined);
    let open = items.map((_, index) => index);
    while (open.length > 0) {
      open = open.filter((index) => {
        try {
          answers[index] = ask(items[index] as T);
          return false;
        } catch (thrown) {
          if (thrown !== PENDING) throw thrown;
          return true;
        }
      });
      if (open.length > 0 && !(await this.loadWanted(allowance))) break;
    }
    return answers;
  }

  async ask<R>(ask: () => R): Promise<R> {
    return (await this.askEach([ask], ask))[0] as R;
  }

  /** Work that many questions share is not tried again until what it waits for is loaded. `waiting` keeps track. */
  unlessWaiting<T>(waiting: Map<string, number>, key: string, compute: () => T): T {
    if (waiting.get(key) === this.loads) throw PENDING;
    try {
      return compute();
    } catch (thrown) {
      if (thrown === PENDING) waiting.set(key, this.loads);
      throw thrown;
    }
  }

  isHidden(path: string): boolean {
    return this.input.isHidden(path);
  }

  languageOf(path: string): Language | undefined {
    return languageOf(path, (other) => this.snapshot.blobId(other) !== undefined);
  }

  isInstalled(path: string): boolean {
    return isPackagePath(path) && this.snapshot.blobId(path) === undefined && this.text(path) !== undefined;
  }

  text(path: string): string | undefined {
    if (this.texts.has(path)) return this.texts.get(path);
    if (this.snapshot.blobId(path) === undefined) return getOrCreate(this.texts, path, () => this.readFromDisk(path));
    this.preload([path]);
    return this.texts.get(path);
  }

  lines(path: string): Lines {
    return getOrCreate(this.lineIndexes, path, () => new Lines(this.text(path) ?? ""));
  }

  /** A line of a file whose text has been read already. It can be called outside `ask`. */
  loadedLine(path: string, line: number): string | undefined {
    const lines = this.texts.get(path) === undefined ? undefined : this.lines(path);
    return lines && line >= 1 && line <= lines.count ? lines.slice(line) : undefined;
  }

  preload(paths: readonly string[]): void {
    want(
      this.wantedTexts,
      paths.filter((path) => !this.texts.has(path) && this.snapshot.blobId(path) !== undefined),
    );
  }

  /** Frees a text that is unlikely to be wanted again. */
  dropText(path: string): void {
    this.texts.delete(path);
  }

  /** Undefined for a file that is missing, hidden, in no known language, or unreadable. */
  file(path: string): SourceFile | undefined {
    return this.files.get(path) ?? this.filesAt([path])[0];
  }

  filesAt(paths: readonly string[]): SourceFile[] {
    want(
      this.wantedFiles,
      paths.filter((path) => !this.files.has(path)),
    );
    return paths.flatMap((path) => this.files.get(path) ?? []);
  }

  /** The repository's files that have been parsed so far. */
  get loadedFiles(): SourceFile[] {
    return [...this.files.values()].filter((file): file is SourceFile => file?.origin === "repository");
  }

  /** How much source they hold. */
  get loadedBytes(): number {
    return this.loadedFiles.reduce((sum, { path }) => sum + (this.texts.get(path)?.length ?? 0), 0);
  }

  /** What has been sought in installed packages, and found or not. */
  get installedTexts(): [path: string, text: string | undefined][] {
    return [...this.texts].filter(([path]) => isPackagePath(path) && this.snapshot.blobId(path) === undefined);
  }

  /** The files that were asked for, and crashed the parser. */
  get crashedPaths(): string[] {
    const { crashedBlobs } = this.input.loader;
    return crashedBlobs.size === 0
      ? []
      : [...this.files.keys()].filter((path) => crashedBlobs.has(this.snapshot.blobId(path) ?? ""));
  }

  isLoaded(path: string): boolean {
    return this.files.has(path);
  }

  prelude(semantics: Semantics): SourceFile | undefined {
    return semantics.types.prelude === undefined ? undefined : this.file(PRELUDE + semantics.types.prelude);
  }

  /** The visible files that hold a word or phrase: those of one language, or else every text file. */
  mentioning(term: string, semantics?: Semantics): readonly string[] {
    const known = this.mentions.get(semantics)?.get(term);
    if (known) return known;
    this.expectSearch([term], semantics);
    this.awaitsSearch = true;
    throw PENDING;
  }

  /** Adds terms to the next pass over the repository, whenever that is, so that they need none of their own. */
  expectSearch(terms: readonly string[], semantics?: Semantics): void {
    for (const term of terms) {
      if (!this.mentions.get(semantics)?.has(term)) getOrCreate(this.wantedTerms, semantics, () => new Set()).add(term);
    }
  }

  /** False when the allowance has refused all that was wanted. */
  private async loadWanted(allowance?: Allowance): Promise<boolean> {
    const [texts, wanted, awaitsSearch] = [drain(this.wantedTexts), drain(this.wantedFiles), this.awaitsSearch];
    this.loads++;
    this.awaitsSearch = false;
    const parseable = wanted.filter(
      (path) => this.languageOf(path) && this.snapshot.blobId(path) !== undefined && !this.isHidden(path),
    );
    await forEachFile([...texts, ...parseable], async (path) => void (await this.read(path)));
    const files = allowance ? wanted.filter((path) => this.pay(allowance, path)) : wanted;
    // A search waits until nothing else is wanted, so that one pass serves as many terms as possible.
    if (texts.length + files.length > 0) await this.parse(files);
    else if (awaitsSearch) await this.search();
    else return wanted.length === 0;
    return true;
  }

  private pay(allowance: Allowance, path: string): boolean {
    const isFree = this.snapshot.blobId(path) === undefined || allowance.isFree?.(path);
    const cost = isFree ? 0 : (this.texts.get(path)?.length ?? 0);
    if (cost > allowance.bytes) return false;
    allowance.bytes -= cost;
    return true;
  }

  private async read(path: string): Promise<string | undefined> {
    if (!this.texts.has(path)) this.texts.set(path, await this.snapshot.read(path));
    return this.texts.get(path);
  }

  private readFromDisk(path: string): string | undefined {
    const language = LANGUAGES.find(({ semantics }) => semantics && path === PRELUDE + semantics.types.prelude);
    if (!language) return readInstalled(this.input.root, path);
    const added = (language.frameworks ?? []).flatMap(({ declarations }) => declarations ?? []);
    return [readFileSync(packageFile("grammars", path), "utf8"), ...added].join("\n");
  }

  private async parse(paths: string[]): Promise<void> {
    const requests = paths.flatMap((path) => {
      this.files.set(path, undefined);
      const language = this.languageOf(path);
      const tracked = this.snapshot.blobId(path);
      const text = tracked === undefined && language ? this.text(path) : undefined;
      const blobId = text === undefined ? tracked : createHash("sha1").update(text).digest("hex");
      if (!language || blobId === undefined || (tracked !== undefined && this.isHidden(path))) return [];
      if (tracked !== undefined && isBundle(this.texts.get(path) ?? "")) return [];
      const outside = path.startsWith(PRELUDE) ? "prelude" : "package";
      const origin = tracked === undefined ? outside : "repository";
      return [{ path, language, blobId, origin, read: () => this.read(path) } as const];
    });
    const loaded = await this.input.loader.load(requests);
    requests.forEach(({ path, language, origin }, index) => {
      const facts = loaded[index];
      if (facts) this.files.set(path, new SourceFile(path, language, facts, origin));
    });
  }

  private async search(): Promise<void> {
    const searches = [...this.wantedTerms].map(async ([semantics, terms]) => {
      const languages = LANGUAGES.filter((language) => language.semantics === semantics);
      const extensions = semantics ? languages.flatMap((each) => each.extensions) : [""];
      const found = await this.snapshot.grep([...terms], extensions);
      const mentions = getOrCreate(this.mentions, semantics, () => new Map());
      for (const term of terms)
        mentions.set(
          term,
          (found.get(term) ?? []).filter((path) => !this.isHidden(path)),
        );
    });
    await Promise.all(searches);
    this.wantedTerms.clear();
  }
}

function want(wanted: Set<string>, missing: string[]): void {
  for (const path of missing) wanted.add(path);
  if (missing.length > 0) throw PENDING;
}

function drain(wanted: Set<string>): string[] {
  const paths = [...wanted];
  wanted.clear();
  return paths;
}

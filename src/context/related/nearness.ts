import type { Analysis } from "../../analysis/analysis.js";
import { sharedFolders } from "../../languages/folders.js";
import { getOrCreate } from "../../support/collections.js";
import { folderOf, isAsidePath, isTestPath } from "../../support/paths.js";
import type { Seed } from "./seeds.js";
import { WEIGHT } from "./weights.js";

/** How likely a file is to matter to a seed, before it is read. A far, unrelated source file has 1 for both. */
export interface Standing {
  /** The nearer it is, the likelier that a name there means the same thing. */
  closeness: number;
  /** Tests, examples and data matter less, and a file that holds several of the change's rare words more. */
  interest: number;
}

/** By the file of the seed, and then the file that is weighed. */
type Standings = Map<string, Map<string, Standing>>;

export class Nearness {
  private readonly connected = new Set<string>();
  private readonly shares = new Map<string, number>();
  private readonly forNames: Standings = new Map();
  private readonly forStrings: Standings = new Map();

  constructor(private readonly analysis: Analysis) {
    for (const { targets } of analysis.references) for (const { file } of targets) this.connected.add(file.path);
    for (const { sites } of analysis.uses.values())
      for (const { file, proven } of sites) if (proven) this.connected.add(file.path);
  }

  noteHolders(seed: Seed, paths: readonly string[]): void {
    for (const path of paths) this.shares.set(path, (this.shares.get(path) ?? 0) + seed.weight / paths.length);
  }

  of(path: string, seed: Seed): Standing {
    const isString = seed.kind === "string";
    const fromOrigin = getOrCreate(
      isString ? this.forStrings : this.forNames,
      seed.path,
      () => new Map<string, Standing>(),
    );
    const { closeness, interest } = getOrCreate(fromOrigin, path, () => ({
      closeness: this.closeness(path, seed.path),
      interest: this.interest(path, seed.path, isString),
    }));
    const isHome = seed.symbols.some(({ file }) => file.path === path);
    const shared = (1 + Math.min(1, this.shares.get(path) ?? 0) * 20) ** WEIGHT.sharedSeeds;
    return { closeness: Math.max(closeness, isHome ? WEIGHT.homeFile : 0), interest: interest * shared };
  }

  private closeness(path: string, origin: string): number {
    if (path === origin) return WEIGHT.sameFile;
    const isBeside = folderOf(path) === folderOf(origin);
    const byPath = isBeside ? WEIGHT.sameFolder : 1 + sharedFolders(path, origin) / origin.split("/").length;
    const isConnected = this.connected.has(path) || this.analysis.fileAt(path) !== undefined;
    return byPath * (isConnected ? WEIGHT.connected : 1);
  }

  private interest(path: string, origin: string, isString: boolean): number {
    if (isTestPath(path)) return path === origin ? WEIGHT.ownTest : WEIGHT.test;
    const { sources } = this.analysis.head;
    const [own, other] = [sources.languageOf(origin), sources.languageOf(path)];
    // A route or an event is the same string in any language.
    const isOtherLanguage = path !== origin && (!other || (!isString && own && own.semantics !== other.semantics));
    const isAside = isAsidePath(path) && !isAsidePath(origin);
    return (isOtherLanguage ? WEIGHT.otherLanguage : 1) * (isAside ? WEIGHT.aside : 1);
  }
}

/** `isSure`: the name is proven, or too distinctive to be shared by chance, so distance says little against it. */
export function pullOf({ closeness, interest }: Standing, isSure: boolean): number {
  return interest * (isSure ? WEIGHT.sureName * closeness ** WEIGHT.sureCloseness : closeness);
}

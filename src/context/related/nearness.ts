import type { Analysis } from "../../analysis/analysis.js";
import { sharedFolders } from "../../languages/folders.js";
import type { Language } from "../../languages/language.js";
import { getOrCreate } from "../../support/collections.js";
import { folderOf, isAsidePath, isTestPath } from "../../support/paths.js";
import { isHomeOf, type Seed } from "./seeds.js";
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

/** What a file's path says of it. */
interface FileKind {
  path: string;
  folder: string;
  language: Language | undefined;
  isTest: boolean;
  isAside: boolean;
}

export class Nearness {
  private readonly kinds = new Map<string, FileKind>();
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
    const fromOrigin = getOrCreate(isString ? this.forStrings : this.forNames, seed.path, newStandings);
    let standing = fromOrigin.get(path);
    if (!standing) {
      const [other, origin] = [this.kindOf(path), this.kindOf(seed.path)];
      standing = { closeness: this.closeness(other, origin), interest: interestOf(other, origin, isString) };
      fromOrigin.set(path, standing);
    }
    const shared = (1 + Math.min(1, this.shares.get(path) ?? 0) * 20) ** WEIGHT.sharedSeeds;
    const closeness = Math.max(standing.closeness, isHomeOf(seed, path) ? WEIGHT.homeFile : 0);
    return { closeness, interest: standing.interest * shared };
  }

  private kindOf(path: string): FileKind {
    return getOrCreate(this.kinds, path, () => ({
      path,
      folder: folderOf(path),
      language: this.analysis.head.sources.languageOf(path),
      isTest: isTestPath(path),
      isAside: isAsidePath(path),
    }));
  }

  private closeness({ path, folder }: FileKind, origin: FileKind): number {
    if (path === origin.path) return WEIGHT.sameFile;
    const byPath =
      folder === origin.folder
        ? WEIGHT.sameFolder
        : 1 + sharedFolders(path, origin.path) / origin.path.split("/").length;
    const isConnected = this.connected.has(path) || this.analysis.fileAt(path) !== undefined;
    return byPath * (isConnected ? WEIGHT.connected : 1);
  }
}

function newStandings(): Map<string, Standing> {
  return new Map();
}

function interestOf(other: FileKind, origin: FileKind, isString: boolean): number {
  if (other.isTest) return other === origin ? WEIGHT.ownTest : WEIGHT.test;
  // A route or an event is the same string in any language.
  const isOtherLanguage =
    other !== origin &&
    (!other.language || (!isString && origin.language && origin.language.semantics !== other.language.semantics));
  return (isOtherLanguage ? WEIGHT.otherLanguage : 1) * (other.isAside && !origin.isAside ? WEIGHT.aside : 1);
}

/** `isSure`: the name is proven, or too distinctive to be shared by chance, so distance says little against it. */
export function pullOf({ closeness, interest }: Standing, isSure: boolean): number {
  return interest * (isSure ? WEIGHT.sureName * closeness ** WEIGHT.sureCloseness : closeness);
}

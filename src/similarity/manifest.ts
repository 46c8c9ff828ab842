import type { Cache } from "../store/cache.js";
import { entryKey } from "../store/keys.js";

/** What `ctx index` last covered. It is written last and whole, so an interrupted run leaves the one before in force. */
export interface Manifest {
  embedder: string;
  dimensions: number;
  /** Each blob's chunks have consecutive labels, in the word index and in the graph. */
  blobs: Map<string, IndexedBlob>;
  /** Labels are not used again, so this counts the deleted too. */
  nextLabel: number;
  /** Sealed files in the cache folder. There is no graph without the addon. */
  wordsFile?: string;
  graphFile?: string;
}

export interface IndexedBlob {
  firstLabel: number;
  chunks: number;
  symbols: number;
}

export function manifestKey(): string {
  return entryKey("index", "manifest");
}

export function readManifest(cache: Cache): Manifest | undefined {
  const [bytes] = cache.get([manifestKey()]);
  if (!bytes) return undefined;
  const stored = JSON.parse(bytes.toString());
  return { ...stored, blobs: new Map(stored.blobs) };
}

export function writeManifest(cache: Cache, manifest: Manifest): boolean {
  cache.put(manifestKey(), Buffer.from(JSON.stringify({ ...manifest, blobs: [...manifest.blobs] })));
  return cache.flush();
}

export function filesOf(manifest: Manifest | undefined): (string | undefined)[] {
  return [manifest?.wordsFile, manifest?.graphFile];
}

export function labelsOf({ firstLabel, chunks }: IndexedBlob): number[] {
  return Array.from({ length: chunks }, (_, ordinal) => firstLabel + ordinal);
}

import type { Cache } from "../../store/cache.js";

/** What `ctx index` last covered. It is written last and whole, so an interrupted run leaves the one before in force. */
export interface Manifest {
  embedder: string;
  dimensions: number;
  /** Each blob's chunks have consecutive labels, in the word index and, for code, in the graph. */
  blobs: Map<string, IndexedBlob>;
  /** False for an index from before documents were searched. */
  coversDocuments: boolean;
  /** Labels are not used again, so this counts the deleted too. */
  nextLabel: number;
  /** Sealed files in the cache folder. There is no graph without the addon. */
  wordsFile?: string;
  graphFile?: string;
}

export interface IndexedBlob {
  /** Names its entries in the cache. An index outlives upgrades, so it may be an earlier release's. */
  version: string;
  firstLabel: number;
  chunks: number;
  symbols: number;
}

/**
 * The number is the index's format: the manifest, the two sealed files, and the encoding of chunks, words and lexical
 * vectors. Users' indexes must keep opening, so a new format needs a migration from this key.
 */
export const MANIFEST_KEY = "index-1:manifest";

export function readManifest(cache: Cache): Manifest | undefined {
  const [bytes] = cache.get([MANIFEST_KEY]);
  return bytes && manifestOf(bytes);
}

export function manifestOf(bytes: Buffer): Manifest {
  const { blobs, documents, ...stored } = JSON.parse(bytes.toString());
  return { ...stored, coversDocuments: documents !== undefined, blobs: new Map([...blobs, ...(documents ?? [])]) };
}

/** Documents are listed apart, where a release that does not know them leaves them alone. */
export function writeManifest(cache: Cache, { coversDocuments, ...manifest }: Manifest): boolean {
  const blobs = [...manifest.blobs].filter(([blob]) => !isDocumentBlob(blob));
  const documents = [...manifest.blobs].filter(([blob]) => isDocumentBlob(blob));
  cache.put(MANIFEST_KEY, Buffer.from(JSON.stringify({ ...manifest, blobs, documents })));
  return cache.flush();
}

export function documentBlob(format: string, blobId: string): string {
  return `document/${format}:${blobId}`;
}

export function isDocumentBlob(blob: string): boolean {
  return blob.startsWith("document/");
}

export function filesOf(manifest: Manifest | undefined): (string | undefined)[] {
  return [manifest?.wordsFile, manifest?.graphFile];
}

export function labelsOf({ firstLabel, chunks }: IndexedBlob): number[] {
  return Array.from({ length: chunks }, (_, ordinal) => firstLabel + ordinal);
}

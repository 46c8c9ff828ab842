import { readFileSync } from "node:fs";
import type { Language } from "../languages/language.js";
import { dialectOf } from "../languages/registry.js";
import { packageFile } from "../support/package-files.js";

let version: string | undefined;

/** A hash of all the code, queries and grammars that stored data is derived by, which the build writes. */
export function dataVersion(): string {
  version ??= readFileSync(packageFile("dist", "data-version"), "utf8");
  return version;
}

/** Content, and the way in which it is read. */
export interface Blob {
  language: Language;
  blobId: string;
}

export function blobName({ language, blobId }: Blob): string {
  return `${dialectOf(language)}:${blobId}`;
}

/** The cache key for one kind of data about the blob of this name, as this or an earlier release derived it. */
export function entryKey(kind: string, name: string, derivedBy = dataVersion()): string {
  return `${derivedBy}:${kind}:${name}`;
}

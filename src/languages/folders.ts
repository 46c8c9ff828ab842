import { dirname } from "node:path/posix";

/** A folder and each one above it, ending with the root, ".". */
export function foldersAbove(folder: string): string[] {
  const folders = [folder];
  for (let above = folder; above !== dirname(above); above = dirname(above)) folders.push(dirname(above));
  return folders;
}

/** How many leading segments two paths share. */
export function sharedFolders(a: string, b: string): number {
  const [left, right] = [a.split("/"), b.split("/")];
  const difference = left.findIndex((segment, index) => segment !== right[index]);
  return difference === -1 ? left.length : difference;
}

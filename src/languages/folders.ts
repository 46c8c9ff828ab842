import { dirname } from "node:path/posix";
import { isRepositoryRoot, isSameRepository } from "../support/mounts.js";

/** A folder and each one above it, ending with the root of its repository. */
export function foldersAbove(folder: string): string[] {
  const folders = [folder];
  for (let above = folder; !isRepositoryRoot(above) && above !== dirname(above); above = dirname(above))
    folders.push(dirname(above));
  return folders;
}

/** How many leading segments two paths share. Just under 0 for different repositories, so that those lose a tie. */
export function sharedFolders(a: string, b: string): number {
  if (!isSameRepository(a, b)) return -0.1;
  let shared = 0;
  let at = 0;
  for (; at < a.length && a[at] === b[at]; at++) if (a[at] === "/") shared++;
  return (a[at] ?? "/") === "/" && (b[at] ?? "/") === "/" ? shared + 1 : shared;
}

import { isBuiltin } from "node:module";
import { dirname } from "node:path/posix";
import { sharedFolders } from "../../folders.js";
import type { Workspace } from "../../semantics.js";
import { dependsOn, packageFolders, splitPackageName } from "./packages.js";

/** No package's name starts like this. */
const OWN_PREFIX = /^([@~#$]{1,2}\/|#)/;
const SOURCE_ENDING = /(\/index)?\.([cm]?[jt]sx?|vue|svelte|astro)$/;

/** Whether a bare specifier that leads to no file is spelled like one of the repository's. */
export function looksOwn(specifier: string, from: string, workspace: Workspace): boolean {
  if (OWN_PREFIX.test(specifier)) return true;
  const isTelling = /^[@$]|\//.test(specifier);
  return isTelling && !isKnownPackage(specifier, from, workspace) && guessFiles(specifier, from, workspace).length > 0;
}

/** A package that no manifest names may be an alias of which nothing was read. */
export function mayBeAlias(specifier: string, from: string, workspace: Workspace): boolean {
  const isTelling = /^[@$]|\//.test(specifier) || packageFolders(dirname(from), workspace).length > 0;
  return isTelling && !isKnownPackage(specifier, from, workspace);
}

/** The files whose paths end like a specifier, nearest first. */
export function guessFiles(specifier: string, from: string, workspace: Workspace): string[] {
  const ending = `/${specifier.replace(/^[@~#$]+\/?/, "").replace(SOURCE_ENDING, "")}`;
  const files = workspace.memo(`files ending in ${ending}`, () =>
    workspace.paths.filter(
      (path) =>
        path.includes(ending.slice(1)) &&
        SOURCE_ENDING.test(path) &&
        `/${path.replace(SOURCE_ENDING, "")}`.endsWith(ending),
    ),
  );
  return files.filter((path) => path !== from).sort((a, b) => sharedFolders(b, from) - sharedFolders(a, from));
}

function isKnownPackage(specifier: string, from: string, workspace: Workspace): boolean {
  if (isBuiltin(specifier) || specifier.includes(":")) return true;
  const { name } = splitPackageName(specifier);
  return [name, `@types/${name}`].some((each) => dependsOn(each, dirname(from), workspace));
}

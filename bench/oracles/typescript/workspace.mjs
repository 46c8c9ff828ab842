import { basename, dirname, join } from "node:path";
import ts from "typescript-api";

const BUILD_FOLDERS = /^(?:(?:dist|build|lib|out|esm|cjs|es|types|modern|legacy)[^/]*\/)+/;

/**
 * Returns `entriesOf(specifier, importer)`: the paths, best first, at which a package of this repository may keep the
 * source that the specifier names. It stands in for the links of node_modules and for a build.
 */
export function workspaceEntries(files) {
  const packages = files
    .filter((file) => basename(file) === "package.json")
    .map((file) => ({ folder: dirname(file), manifest: ts.readConfigFile(file, ts.sys.readFile).config ?? {} }))
    .sort((a, b) => a.folder.length - b.folder.length);

  return (specifier, importer) => {
    const owner = packages.find(({ manifest }) => `${specifier}/`.startsWith(`${manifest.name}/`));
    if (
      !owner ||
      isInstalledCopy(
        owner.manifest,
        packages.findLast(({ folder }) => importer.startsWith(`${folder}/`)),
      )
    ) {
      return [];
    }
    const subpath = `.${specifier.slice(owner.manifest.name.length)}`;
    const declared = declaredEntries(owner.manifest, subpath).map((entry) => join(entry));
    const sources = declared.flatMap((entry) => {
      const stem = entry.replace(BUILD_FOLDERS, "").replace(/(\.d)?\.[cm]?[jt]sx?$/, "");
      return [join("src", stem), stem];
    });
    return [...declared, ...sources, join("src", subpath), subpath].map((entry) => join(owner.folder, entry));
  };
}

/** A private package that merely shares its name with a dependency, such as an example called "react". */
function isInstalledCopy({ name, version, private: isPrivate }, importing) {
  const { dependencies, devDependencies, peerDependencies } = importing?.manifest ?? {};
  const range = { ...peerDependencies, ...devDependencies, ...dependencies }[name];
  return Boolean(isPrivate) && /^[\^~>=]*\d/.test(range ?? "") && !range.includes(version);
}

function declaredEntries({ exports, source, types, module, main }, subpath) {
  const isMap = Object.keys(exports ?? {}).some((key) => key.startsWith(".")) && typeof exports === "object";
  const map = isMap ? exports : { ".": [exports, source, types, module, main] };
  if (subpath in map) return stringsIn(map[subpath]);
  return Object.entries(map).flatMap(([pattern, target]) => {
    const [before, after] = pattern.split("*");
    if (after === undefined || !subpath.startsWith(before) || !subpath.endsWith(after)) return [];
    const star = subpath.slice(before.length, subpath.length - after.length);
    return stringsIn(target).map((entry) => entry.replaceAll("*", star));
  });
}

function stringsIn(value) {
  return typeof value === "string" ? [value] : Object.values(value ?? {}).flatMap(stringsIn);
}

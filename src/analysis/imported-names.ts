import type { SourceFile } from "../resolve/sources/source-file.js";

/** Each is a term in the search of the repository, and long names are the likelier to be uncommon. */
const MAX_NAMES = 12;

/** The longest names that a file imports, as their modules spell them. */
export function importedNames(file: SourceFile): { name: string; specifier: string }[] {
  const names = file.facts.definitions.flatMap(({ kind, name, type = 0 }) => {
    const source = kind === "import" ? file.expr(type) : undefined;
    let module = source;
    while (module?.[0] === "member") module = file.expr(module[1]);
    if (module?.[0] !== "module") return [];
    return [{ name: source?.[0] === "member" && source[2] !== "default" ? source[2] : name, specifier: module[1] }];
  });
  return names.sort((a, b) => b.name.length - a.name.length).slice(0, MAX_NAMES);
}

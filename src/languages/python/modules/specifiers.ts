/**
 * A specifier is a module's name as an import statement spells it: `a.b` or `..a`. Since `from a import b` may load
 * a module or only a name, that statement is a specifier too, of the module `a.b` if there is one.
 */
export function possibleSubmodule(module: string, name: string): string {
  return `from ${module} import ${name}`;
}

export function parseSpecifier(specifier: string): { levels: number; names: string[]; submodule?: string } {
  const [, module = specifier, , submodule] = specifier.split(" ");
  const dotted = module.replace(/^\.+/, "");
  return { levels: module.length - dotted.length, names: dotted ? dotted.split(".") : [], submodule };
}

/** The name that an absolute import starts with; empty for a relative one. */
export function topName(specifier: string): string {
  const { levels, names } = parseSpecifier(specifier);
  return levels > 0 ? "" : (names[0] ?? "");
}

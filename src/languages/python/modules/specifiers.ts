/**
 * A specifier is a module's name as an import statement spells it: `a.b` or `..a`. Since `from a import b` may load
 * a module or only a name, it also depends on `a:b`, which is the module `a.b` if there is one.
 */
export function possibleSubmodule(module: string, name: string): string {
  return `${module}:${name}`;
}

export function parseSpecifier(specifier: string): { levels: number; names: string[]; submodule?: string } {
  const [module = "", submodule] = specifier.split(":");
  const dotted = module.replace(/^\.+/, "");
  return { levels: module.length - dotted.length, names: dotted ? dotted.split(".") : [], submodule };
}

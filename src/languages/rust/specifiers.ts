/**
 * How facts name modules. Besides these, a specifier is a path as `use` writes it, and stands for the last module
 * on it that has a file.
 */

const MODULE_FILE = /^mod (.*?)(?:=(.*))?$/s;

/** The file of `mod name;`. `segments` start with the inline modules around it; `path` is its `#[path]`. */
export function moduleFileSpecifier(segments: string[], path: string | undefined): string {
  return `mod ${segments.join("/")}${path === undefined ? "" : `=${path}`}`;
}

export function parseModuleFile(specifier: string): { nested: string; path: string | undefined } | undefined {
  const [, nested, path] = MODULE_FILE.exec(specifier) ?? [];
  return nested === undefined ? undefined : { nested, path };
}

/** Macros have names of their own. As a specifier, `crate::name!` stands for the files that define one. */
export function macroKey(name: string): string {
  return `${name}!`;
}

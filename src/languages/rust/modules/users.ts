import { basename, dirname } from "node:path/posix";

const IMPORT = /^[ \t]*(?:pub(?:\([^)]*\))?\s+)?(?:use|mod|extern crate)\s[^;]*/gm;

/** A file is named by its stem; a mod.rs by its folder, and a library most likely after its package's. */
export function moduleWords(path: string): string[] {
  const stem = basename(path, ".rs");
  if (stem === "mod") return [basename(dirname(path))];
  const folder = basename(dirname(path).replace(/(^|\/)src$/, ""));
  return stem === "lib" && /^\w/.test(folder) ? [folder.replaceAll("-", "_")] : [stem];
}

export function scanImports(text: string): string[] {
  return text.match(IMPORT) ?? [];
}

export function mayExport(text: string, name: string): boolean {
  return text.includes(name.replace(/!$/, "")) || /::\*|[{,]\s*\*\s*[,}]/.test(text);
}

/** Examples in doc comments mention many names; and a member follows a dot or a path. */
export function mayUse({ text }: { text: string }, { name, member }: { name: string; member: boolean }): boolean {
  for (let at = text.indexOf(name); at !== -1; at = text.indexOf(name, at + name.length)) {
    if (/\w/.test(text.charAt(at - 1) + text.charAt(at + name.length))) continue;
    const before = text.slice(Math.max(text.lastIndexOf("\n", at) + 1, at - 200), at);
    if (!/^\s*\/\//.test(before) && (!member || /(\.|::)\s*(r#)?$/.test(before))) return true;
  }
  return false;
}

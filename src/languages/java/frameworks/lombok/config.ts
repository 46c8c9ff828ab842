// One file does not show what lombok.config says. So a member that a setting would add is declared with that setting.
import { dirname, join } from "node:path/posix";
import { foldersAbove } from "../../../folders.js";
import type { Workspace } from "../../../semantics.js";

const SETTING = /^[ \t]*(?:lombok\.)?([\w.]+)[ \t]*(\+?)=[ \t]*(\S*)/gm;

/** `setting` is written as `accessors.fluent=true`. A nearer file's value replaces a farther one's, but lists add up. */
export function hasSetting(setting: string, path: string, workspace: Workspace): boolean {
  const [key = "", wanted] = setting.split("=");
  for (const folder of foldersAbove(dirname(path))) {
    const text = workspace.text(join(folder, "lombok.config")) ?? "";
    const lines = [...text.matchAll(SETTING)].filter(([, name]) => name?.toLowerCase() === key.toLowerCase());
    if (lines.some(([, , , value]) => value === wanted)) return true;
    if (lines.some(([, , adds]) => !adds) || /^\s*config\.stopBubbling\s*=\s*true/im.test(text)) break;
  }
  return false;
}

import { parse } from "jsonc-parser";
import type { Workspace } from "../../semantics.js";

export type Json = Record<string, unknown>;

/** A JSON file that may hold comments and mistakes; whatever can be read of it. */
export function readJson(path: string, workspace: Workspace): Json | undefined {
  return workspace.memo(`json ${path}`, () => {
    const text = workspace.text(path);
    return text === undefined ? undefined : asObject(parseLeniently(text));
  });
}

/** A monorepo has hundreds of manifests, which the built-in parser reads many times sooner. */
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return parse(text, [], { allowTrailingComma: true });
  }
}

export function asObject(value: unknown): Json | undefined {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Json) : undefined;
}

/** The strings in a value that should be one string or a list of them. */
export function asStrings(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** The objects in a value that should be one object or a list of them. */
export function asObjects<T = unknown>(value: unknown): Record<string, T>[] {
  return [value].flat().filter((item): item is Record<string, T> => asObject(item) !== undefined);
}

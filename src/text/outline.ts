import type { Layout } from "./layout.js";
import { isKeyword } from "./words.js";

/** A definition that spans lines. */
export interface Block {
  name: string;
  kind: "function" | "type";
  /** The line of its name. */
  line: number;
  first: number;
  last: number;
}

const TYPE =
  /^(?:[a-z]+(?:\(\w+\))? )*?(?:class|struct|interface|trait|enum|module|defmodule|impl|record|object|protocol|extension|message|model|type)(?:<[^>]*>)? +(?:\w+(?:<.*>)? for |\w+(?:::|\.))*([\w$]+)(?![\w$]| ?\*| [\w*]+[(=])/;
const FUNCTIONS = [
  /^(?:[a-z]+(?:\(\w+\))? )*?(?:function|def|defp|defmacro|func|fun|fn|sub|proc)\b[ *]*(?:\([^)]*\) *|<[^>]*> *|\w+\.)?([\w$]+)/,
  /^(?:[\w$]+[ .])*([\w$]+)(?:: [^=]+)? ?(?::?=|:) ?(?:async )?(?:func(?:tion)?\b|(?:\(.*\)[^=]*|[\w$]+ )=>)/,
];
const CALLABLE = /^(?:[\w$<>,?.:[\]@]+[ *&]+)*(?:\w+::)*[*#~]?([\w$]+) ?(?:<.*>)?\(/;
export const STATEMENT = /^(?:return|await|new|throw|else|yield|go|defer|case|with|for|if|elif|while|assert|raise)\b/;
const MAX_HEAD_LINES = 12;
const MAX_HEAD_LENGTH = 300;

/** The definition that starts on a line, going by its looks alone. */
export function blockAt(layout: Layout, line: number): Block | undefined {
  const code = layout.code(line).slice(0, MAX_HEAD_LENGTH);
  if (layout.isComment(line)) return undefined;
  const typeName = TYPE.exec(code)?.[1];
  const declared = FUNCTIONS.map((pattern) => pattern.exec(code)?.[1]).find(Boolean);
  const name = declared ?? callableName(layout, line, code);
  if (name === undefined && typeName === undefined) return undefined;
  const last = layout.endOf(line);
  if (name !== undefined) return { name, kind: "function", line, first: line, last };
  return last > line && typeName ? { name: typeName, kind: "type", line, first: line, last } : undefined;
}

/** `name(…)` is a definition, and no call, when its parameters close and a block follows. */
function callableName(layout: Layout, line: number, code: string): string | undefined {
  const [head, name] = CALLABLE.exec(code) ?? [];
  if (!head || !name || isKeyword(name) || STATEMENT.test(code)) return undefined;
  const text = layout.lines.slice(line, Math.min(layout.endOf(line), line + MAX_HEAD_LINES)).trimStart();
  let at = head.length;
  for (let depth = 1; at < text.length && depth > 0; at++) {
    if (text[at] === "(") depth++;
    if (text[at] === ")") depth--;
  }
  return /^(?::[^;={]*|[\w\s,]*)\{/.test(text.slice(at, at + MAX_HEAD_LENGTH)) ? name : undefined;
}

/** The definitions around a line, innermost first. */
export function blocksAround(layout: Layout, line: number): Block[] {
  return [line, ...layout.openersOf(line)].flatMap((at) => blockAt(layout, at) ?? []);
}

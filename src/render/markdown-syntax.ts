// Code spans and fences are the only places where no Markdown host reads HTML, links or mentions.
import { inertLine } from "./escape.js";

/** A word that a host might take for markup, a link, a mention, an issue or an emoji. */
const ACTIVE_WORD = /[`<>@#&[\]\\*_~|$%^{}]|:\S|www\.|^GH-\d|^\//i;
const QUOTED_OR_WORD = /(\(?)`([^`]+)`([.,:;)]*)(?=\s|$)|\S+/g;

function backticksAround(text: string, minimum: number): string {
  let length = minimum;
  for (const [run] of text.matchAll(/`+/g)) length = Math.max(length, run.length + 1);
  return "`".repeat(length);
}

export function code(text: string): string {
  const line = inertLine(text) || " ";
  const ticks = backticksAround(line, 1);
  const padding = ticks.length > 1 ? " " : "";
  return `${ticks}${padding}${line}${padding}${ticks}`;
}

export function fenced(text: string, language = ""): string {
  const fence = backticksAround(text, 3);
  return `${fence}${/^[\w+#-]+$/.test(language) ? language : ""}\n${text.replace(/\n$/, "")}\n${fence}`;
}

/** A sentence that may quote the repository. Its `quotes` stay code, and any word that could act becomes code. */
export function prose(text: string): string {
  return inertLine(text)
    .trim()
    .replace(QUOTED_OR_WORD, (word, before: string, quoted: string | undefined, after: string) => {
      if (quoted !== undefined) return `${before}${code(quoted)}${after}`;
      if (!ACTIVE_WORD.test(word)) return word;
      return /[.,:;]$/.test(word) ? `${code(word.slice(0, -1))}${word.slice(-1)}` : code(word);
    });
}

export function bullets(items: string[]): string {
  return items.map((item) => `- ${item}`).join("\n");
}

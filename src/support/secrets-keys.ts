import { isInWord } from "./names.js";
import { MASK } from "./secrets-tokens.js";

/** Without a marker, no shorter run of base64 is taken for a key. */
const LEAST_ROW = 60;
const [PLUS, SLASH, UNDERSCORE] = [43, 47, 95];
const MARKER = /-{4,5} ?(BEGIN|END) ([A-Z0-9 ]{1,40}?) ?-{4,5}/g;

/** A line of base64 and nothing else but a diff prefix, comment marks, quotes, a `\n` escape and concatenation. */
const BASE64_LINE =
  /^([-+ ]?[ \t]*(?:(?:\/\/|[#*>.+])[ \t]+)?(?:b?["'`])?)([A-Za-z0-9+/]+={0,2}|=[A-Za-z0-9+/]{4})((?:\\[rn]){0,2}(?:["'`][ \t+,;.)]*)?[ \t]?\\?\r?)$/;
/** Writers of keys wrap at 64 (PEM), 70 (OpenSSH) or 76 (MIME). A leading `+` may have been taken for a diff prefix. */
const WRAP_WIDTHS = new Set([63, 64, 69, 70, 75, 76]);
/** One such row as a string within a statement. */
const QUOTED_ROW = /["'`](?:[A-Za-z0-9+/]{64}|[A-Za-z0-9+/]{70})(?:\\r)?\\n["'`]/;
const LONGEST_BODY_LINE = 20_000;

/** Base64 that runs on within a line, through escaped line ends or spaces. */
const INLINE_BODY = /(?<![A-Za-z0-9+/])[A-Za-z0-9+/]{30,}(?:(?:\\{1,2}[rn]| ){1,2}[A-Za-z0-9+/]+)*={0,2}/g;

/**
 * Masks the bodies of private keys. A hunk may show a body without its BEGIN line, so wrapped base64 is masked too,
 * unless a marker in sight says that it is something public.
 */
export function maskKeyLines(text: string): string {
  if (!text.includes("PRIVATE KEY") && !hasBase64Row(text)) return text;
  const lines = text.split("\n");
  const bodies = lines.map((line) => (line.length > LONGEST_BODY_LINE ? null : BASE64_LINE.exec(line)));
  const markers = lines.map((line) => (line.includes("----") ? [...line.matchAll(MARKER)] : []));
  const isPrivate = (marker?: RegExpMatchArray): boolean => marker?.[2]?.includes("PRIVATE") ?? false;

  let opened: RegExpExecArray | undefined;
  for (let index = 0; index < lines.length; index++) {
    if (!bodies[index]) {
      const own = markers[index] ?? [];
      const line = lines[index] ?? "";
      if (own.some(isPrivate) || (opened ? isPrivate(opened) : QUOTED_ROW.test(line))) lines[index] = maskInline(line);
      if (own.length > 0) opened = own.at(-1)?.[1] === "BEGIN" ? own.at(-1) : undefined;
      continue;
    }
    const start = index;
    while (bodies[index + 1]) index++;
    const run = bodies.slice(start, index + 1).map((body) => body?.[2] ?? "");
    const closing = markers[index + 1]?.[0]?.[1] === "END" ? markers[index + 1]?.[0] : undefined;
    const isWrapped = run.some((body) => WRAP_WIDTHS.has(body.length) && looksRandom(body));
    // A hunk can show the BEGIN line of a certificate that it replaces with a key, so either marker may say "private".
    const isKey =
      isPrivate(closing) ||
      (isPrivate(opened) && run.some((body) => body.length >= 30)) ||
      (isWrapped && !closing && !(opened && markers[start - 1]?.includes(opened)));
    for (let at = start; isKey && at <= index; at++) lines[at] = `${bodies[at]?.[1]}${MASK}${bodies[at]?.[3]}`;
  }
  return lines.join("\n");
}

/** Looks backwards from where a row would end, and so passes over most of a text. */
function hasBase64Row(text: string): boolean {
  for (let start = 0; start + LEAST_ROW <= text.length; ) {
    let at = start + LEAST_ROW - 1;
    while (at >= start && isBase64(text.charCodeAt(at))) at--;
    if (at < start) return true;
    start = at + 1;
  }
  return false;
}

function isBase64(code: number): boolean {
  return code === PLUS || code === SLASH || (code !== UNDERSCORE && isInWord(code));
}

function maskInline(line: string): string {
  return line.replace(INLINE_BODY, (body, at: number) => {
    if (!looksRandom(body)) return body;
    // A diff prefix, or the letter of an escaped line end, is not part of the key.
    return line[at - 1] === "\\" || (at === 0 && body.startsWith("+")) ? body.charAt(0) + MASK : MASK;
  });
}

/** Random base64 mixes cases and forms few words. Names, paths, digests in hex and the alphabet itself do not pass. */
function looksRandom(text: string): boolean {
  const outsideWords = text.replace(/[a-z]{3,}/g, "").length;
  return outsideWords > text.length * 0.45 && /[a-z]/.test(text) && /[A-Z]/.test(text) && !text.includes("ABCDEFGHIJ");
}

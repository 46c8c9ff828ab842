import { isAscii, isUtf8 } from "node:buffer";

/** As much of a file as git looks at to call it binary. */
const SNIFFED_BYTES = 8000;
/** Lines this long on average are a bundle's. */
const BUNDLE_LINE = 500;
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/**
 * The text in `bytes`, with `\n` line ends and no byte-order mark.
 * Reads UTF-8 and UTF-16; anything else is taken as Latin-1, which loses no byte.
 */
export function decodeText(bytes: Uint8Array): string {
  return normalizeText(decode(asBuffer(bytes)));
}

/** Drops a byte-order mark and the carriage returns before each line feed. */
export function normalizeText(text: string): string {
  const unmarked = text.startsWith("\uFEFF") ? text.slice(1) : text;
  // Several, because a tool that adds CRLF to CRLF text leaves two.
  return unmarked.includes("\r") ? unmarked.replace(/(?<!\r)\r+\n/g, "\n") : unmarked;
}

/**
 * Git's test, a zero byte near the start, with two exceptions: UTF-16, and UTF-8 with a stray zero,
 * which compilers accept and which must not hide a file from review.
 */
export function isBinary(bytes: Uint8Array): boolean {
  const start = asBuffer(bytes).subarray(0, SNIFFED_BYTES);
  if (!start.includes(0) || utf16Order(start)) return false;
  const controls = start.reduce((count, byte) => count + Number(byte < 9), 0);
  const wholeLines = start.subarray(0, start.lastIndexOf(10) + 1);
  return controls > start.length / 100 || wholeLines.length === 0 || !isUtf8(wholeLines);
}

/** Whether `decodeText` garbles some of it. Whole words outside ASCII mean a code page such as GBK, not Latin-1. */
export function hasUnknownEncoding(bytes: Uint8Array): boolean {
  if (isUtf8(bytes) || isUtf16(bytes)) return false;
  const runs =
    asBuffer(bytes)
      .toString("latin1")
      .match(/[\x80-\xff]{4,}/g) ?? [];
  return runs.some((run) => !isUtf8(Buffer.from(run, "latin1")));
}

/** Minified code takes long to parse, and says nothing that a reviewer could read. */
export function isBundle(content: string | Buffer): boolean {
  if (content.length <= BUNDLE_LINE * 40) return false;
  const nextBreak = (from: number) =>
    typeof content === "string" ? content.indexOf("\n", from) : content.indexOf(10, from);
  let lines = 1;
  for (let at = nextBreak(0); at >= 0 && lines * BUNDLE_LINE < content.length; at = nextBreak(at + 1)) lines++;
  return lines * BUNDLE_LINE < content.length;
}

export function isUtf16(bytes: Uint8Array): boolean {
  return utf16Order(asBuffer(bytes).subarray(0, SNIFFED_BYTES)) !== undefined;
}

function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function decode(bytes: Buffer): string {
  const order = utf16Order(bytes.subarray(0, SNIFFED_BYTES));
  if (order) {
    const units = bytes.subarray(0, bytes.length - (bytes.length % 2));
    return (order === "le" ? units : Buffer.from(units).swap16()).toString("utf16le");
  }
  if (isUtf8(bytes)) return bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  // Character by character, because one patch or file can hold both encodings.
  return bytes.toString("latin1").replace(UTF8_SEQUENCE, (sequence) => {
    const character = Buffer.from(sequence, "latin1");
    return isUtf8(character) ? character.toString("utf8") : sequence;
  });
}

const BYTE_ORDER_MARKS: Record<string, "le" | "be"> = { fffe: "le", feff: "be" };

/** From the byte-order mark or, without one, from the zero that is half of every ASCII character. */
function utf16Order(start: Buffer): "le" | "be" | undefined {
  const marked = BYTE_ORDER_MARKS[start.toString("hex", 0, 2)];
  if (!marked && !start.includes(0)) return undefined;
  const order = marked ?? (start[0] === 0 ? "be" : "le");
  const units = Math.floor(start.length / 2);
  let ascii = 0;
  for (let index = 0; index < units; index++) {
    const unit = order === "le" ? start.readUInt16LE(index * 2) : start.readUInt16BE(index * 2);
    if (unit < 9) return undefined;
    if (unit < 128) ascii++;
  }
  return marked || (units >= 4 && ascii >= units * 0.75) ? order : undefined;
}

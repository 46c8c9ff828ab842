import { readFileSync } from "node:fs";
import fc from "fast-check";
import { decode, vocabularySize } from "gpt-tokenizer/encoding/o200k_base";
import { expect, test } from "vitest";
import { countTokens, fitsTokens } from "../../src/pack/tokens.js";
import { referenceCount } from "../support/drafts.js";

const TRICKY = [
  ...[
    "'s",
    "'LL",
    "'Ve",
    "'ſ",
    "'",
    "A",
    "BC",
    "a",
    "the",
    "Über",
    "ǅ",
    "ʰ",
    "漢字",
    "\u0301",
    "é",
    "٣",
    "½",
    "7",
    "1234",
  ],
  ...[" ", "  ", "\t", "\n", "\r\n", "\v", "\u0085", "\u00a0", "\u2028", "\u3000", "\ufeff", "\u001c", "\0", "\u0080"],
  ...["/", "//", "{", '"', "\\n", "😀", "👩‍👩‍👧", "𝐀", "\ud800", "\udc00", "\ufffd", "\u{323b0}", "<|endoftext|>"],
];

test.each([
  ["pieces that are hard to split", fc.string({ unit: fc.constantFrom(...TRICKY), maxLength: 40, size: "max" })],
  ["any ASCII", fc.string({ unit: "binary-ascii", maxLength: 200, size: "max" })],
  ["any code points", fc.string({ unit: "binary", maxLength: 60, size: "max" })],
  ["any graphemes", fc.string({ unit: "grapheme", maxLength: 60, size: "max" })],
  ["runs of tokens", fc.array(fc.nat(Math.min(vocabularySize, 199_997)), { maxLength: 30 }).map((ids) => decode(ids))],
])("counts as gpt-tokenizer does: %s", (_, texts) => {
  fc.assert(
    fc.property(texts, (text) => {
      expect(countTokens(text)).toBe(referenceCount(text));
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("counts real files as gpt-tokenizer does", () => {
  for (const path of ["package-lock.json", "src/pack/tokens.ts", "node_modules/gpt-tokenizer/data/TestPlans.txt"]) {
    const text = readFileSync(path, "utf8");
    expect(countTokens(text)).toBe(referenceCount(text));
  }
});

test.each(["a", "A", " ", "=", "漢", "\n"])("counts an unbroken run of 200,000 %j", (character) => {
  const text = character.repeat(200_000);
  expect(countTokens(text)).toBe(referenceCount(text));
});

test("a special token is plain text", () => {
  expect(countTokens("<|endoftext|>")).toBe(7);
});

test("a limit is exact at its edge", () => {
  const text = "one two three four five six";
  expect([5, 6, 100].map((limit) => fitsTokens(text, limit))).toEqual([false, true, true]);
  expect(fitsTokens("😀".repeat(10_000), 10)).toBe(false);
});

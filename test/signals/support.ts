import { expect } from "vitest";
import { reviewOf } from "../support/review.js";

const MARK = / \/\/ ! ([a-z-]+)$/;

/**
 * Reviews a fixture and checks all its signals against its marks: a line that ends in `// ! rule` must raise that
 * rule, and no other line may raise any. Returns the signals.
 */
export async function expectSignals(fixture, options) {
  const expected = [];
  let [path, line] = ["", 0];
  const margin = /^( *)\/\/- /m.exec(fixture)[1].length;
  for (const text of fixture.split("\n").map((each) => each.slice(margin))) {
    if (text.startsWith("//- ")) [path, line] = [text.slice(4), 0];
    else if (!text.startsWith("-")) line++;
    const rule = MARK.exec(text)?.[1];
    if (rule) expected.push(`${rule} ${path}:${line}`);
  }
  const { signals } = await reviewOf(fixture.replace(new RegExp(MARK, "gm"), ""), options);
  expect(signals.map(({ rule, path, line }) => `${rule} ${path}:${line}`).sort()).toEqual(expected.sort());
  return signals;
}

export const messagesOf = (signals) => signals.map(({ message }) => message);

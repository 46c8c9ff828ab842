import { expect, it } from "vitest";
import { reviewVersions } from "../support/memory.js";

async function reviewed(before, after) {
  const [file] = (await reviewVersions({ "a.tsx": before }, { "a.tsx": after })).files;
  return { skipped: file.skipped, hunks: file.hunks.length };
}

it.each([
  ["indentation and wrapping", "f(a, b);\n", "f(\n  a,\n  b,\n);\n"],
  ["semicolons", "a();\nb();\n", "a()\nb()\n"],
  ["quotes", "f('it\\'s');\n", 'f("it\'s");\n'],
  ["needless parentheses", "x = (a * b) + c;\ny = z => z;\n", "x = a * b + c;\ny = (z) => z;\n"],
  ["a leading bar", "type T = A | B;\n", "type T =\n  | A\n  | B;\n"],
  ["wrapped JSX", "x = <p>some text</p>;\n", "x = (\n  <p>\n    some text\n  </p>\n);\n"],
  ["an indented comment", "/**\n * Why.\n */\nf();\n", "  /**\n   * Why.\n   */\n  f();\n"],
  ["line ends", "a();\n", "a();\r\n"],
])("a change of %s is formatting only", async (_, before, after) => {
  expect(await reviewed(before, after)).toEqual({ skipped: "formatting-only", hunks: 0 });
});

it.each([
  ["a line break after return", "function f() { return a; }\n", "function f() { return\n a; }\n"],
  ["a space inside a string", 'f("a b");\n', 'f("a  b");\n'],
  ["a space inside a template", "f(`a ${b}`);\n", "f(`a  ${b}`);\n"],
  ["a space inside a regular expression", "f(/a b/);\n", "f(/ab/);\n"],
  ["an edited comment", "// any one\nf();\n", "// anyone\nf();\n"],
  ["parentheses that regroup", "x = a * b + c;\n", "x = a * (b + c);\n"],
  ["a hole in an array", "x = [a,];\n", "x = [a,,];\n"],
  ["a semicolon that ends an if", "if (a) b();\n", "if (a); b();\n"],
  ["a semicolon that parts two statements", "a;\n[b].c();\n", "a\n[b].c();\n"],
  ["a space between JSX elements", "x = <p><a/> <b/></p>;\n", "x = <p><a/><b/></p>;\n"],
])("%s is a change", async (_, before, after) => {
  expect(await reviewed(before, after)).toEqual({ skipped: undefined, hunks: 1 });
});

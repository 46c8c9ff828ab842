import { expect, test } from "vitest";
import { ContextEnricher } from "../../src/index.js";
import { marksOnDisk } from "../../src/settings/generated-marks.js";
import { createRepository } from "../support/repository.js";

const code = (name, value = 1) => `export function ${name}() {\n  return ${value};\n}\n`;
const skips = ({ files }) => Object.fromEntries(files.map(({ path, skipped }) => [path, skipped]));

test.each([
  ["LF", (text) => text],
  ["CRLF, with a byte-order mark", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
])("marks are read as git reads them, from a file in %s", (_, saved) => {
  const rules = [
    ...["[attr]built -diff linguist-generated", "# *.md linguist-generated", "*.gen.ts\tlinguist-generated=true"],
    ...["/top.ts text linguist-generated", "api/** linguist-generated", "api/own/* -linguist-generated"],
    ...["api/plain.ts !linguist-generated", "folder linguist-generated", "slash/ linguist-generated", "*.out built"],
    ...['"with space.ts" linguist-generated', "**/deep/?.[jt]s linguist-generated", "api/*.ts eol=lf"],
  ];
  const { root, git } = createRepository({
    ".gitattributes": saved(`${rules.join("\n")}\n`),
    "sub/.gitattributes": saved("kept.gen.ts linguist-generated=false\n/a.ts linguist-generated\nb.ts built"),
  });
  const paths = [
    ...["a.md", "x/a.gen.ts", "A.GEN.TS", "top.ts", "x/top.ts", "api/a.ts", "api/own/a.ts", "api/own/x/a.ts"],
    ...["api/plain.ts", "folder/a.ts", "x/folder", "slash/a.ts", "a.out", "with space.ts", "x/deep/a.js", "deep/ab.js"],
    ...["sub/kept.gen.ts", "sub/other.gen.ts", "sub/a.ts", "sub/x/a.ts", "sub/x/b.ts"],
  ];
  const values = { set: true, true: true, unset: false, false: false };
  const byGit = git("-c", "core.ignoreCase=false", "check-attr", "linguist-generated", "--", ...paths).match(/\w+$/gm);
  const markOf = marksOnDisk(root);
  expect(paths.map((path) => [path, markOf(path)])).toEqual(paths.map((path, at) => [path, values[byGit[at]]]));
});

test("a marked file is skipped and never a search result, and one marked as not generated is reviewed", async () => {
  const header = "// @generated\n";
  const { root, commit } = createRepository({
    ".gitattributes": "api/** linguist-generated\nkept.ts -linguist-generated\n",
    ...{ "api/a.ts": code("fetchOrders"), "api/gone.ts": "gone();\n", "kept.ts": header + code("keepOrders") },
  });
  const id = commit({
    ...{ "api/a.ts": code("fetchOrders", 2), "api/gone.ts": null, "api/new.ts": "other(1, 2, 3);\n" },
    ...{ "api/.gitattributes": "*.md text\n", "kept.ts": header + code("keepOrders", 2) },
  });
  const enricher = new ContextEnricher({ root });
  const pack = await enricher.review({ commit: id });
  expect([skips(pack), pack.warnings]).toEqual([
    { "api/a.ts": "generated", "api/gone.ts": "generated", "api/new.ts": "generated", "kept.ts": undefined },
    [],
  ]);
  expect((await enricher.search("orders")).map(({ path }) => path)).toEqual(["kept.ts"]);
});

test("a change cannot hide its own files, by marking them or by moving them under a mark", async () => {
  const long = Array.from({ length: 9 }, (_, index) => code(`step${index}`)).join("");
  const { root, commit } = createRepository({
    ".gitattributes": "api/** linguist-generated\n",
    "a.ts": code("a"),
    "c.ts": long,
  });
  const id = commit({
    ".gitattributes": "* linguist-generated\n",
    ...{ "a.ts": code("a", 2), "b.ts": "b();\n", "c.ts": null, "api/c.ts": `${long}added();\n` },
  });
  const { files, warnings } = await new ContextEnricher({ root }).review({ commit: id });
  expect(files.map(({ path, hunks }) => `${path} ${hunks.length}`)).toEqual([
    ".gitattributes 1",
    "a.ts 1",
    "api/c.ts 1",
    "b.ts 1",
  ]);
  expect(warnings).toEqual([expect.stringMatching(/edits \.gitattributes to mark .*a\.ts, b\.ts as generated/)]);
});

import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { MAX_PATCH_BYTES } from "../../src/change/limits.js";
import { changeIn, contentsOf, isolateEnvironment, numbered, outline, utf16 } from "../support/changes.js";
import { builtOnce, createRepository, scratchFolder } from "../support/repository.js";

isolateEnvironment();

const ODD_PATHS = ["a/in-a.ts", "b/b/deep.ts", "with space.ts", "x b/y.ts", 'quo"te.ts', "café/日本.ts", "-[x]*.ts"];

/** Two commits on a branch, with every kind of awkward line and name. */
const awkward = builtOnce(() => {
  const repo = createRepository({
    "src/main.ts": numbered("main", 30, { 9: "", 21: "" }),
    "query.sql": "-- x\nselect 1;\n",
    "crlf.ts": "\uFEFFone\r\ntwo\r\n",
    "unended.ts": "last",
    "old name.ts": numbered("moved", 10),
    "gone é.ts": "gone\n",
    "zz.ts": "tail\n\n\n",
    ...Object.fromEntries(ODD_PATHS.map((path) => [path, numbered(path, 2)])),
  });
  repo.git("checkout", "-qb", "feature");
  repo.commit(
    {
      "src/main.ts": numbered("main", 30, { 9: "", 10: "first();", 21: "" }),
      "query.sql": "++ x\nselect 1;\n",
      "crlf.ts": "\uFEFFuno\r\ntwo\r\n",
      "old name.ts": null,
      "new name.ts": numbered("moved", 10),
      "b/new file.ts": "diff --git a/x b/x\n@@ -1 +1 @@\n",
    },
    "Déjà vu\n\nIt quotes a diff:\n\ndiff --git a/q b/q\n@@ -1 +1 @@\n-q",
  );
  repo.commit(
    {
      "src/main.ts": numbered("main", 30, { 9: "", 10: "second();\nthird();", 21: "", 22: "late();" }),
      "unended.ts": "last\nnewer",
      "new name.ts": numbered("moved", 11),
      "gone é.ts": null,
      "zz.ts": "end\n\n\n",
      ...Object.fromEntries(ODD_PATHS.map((path) => [path, numbered(path, 3)])),
    },
    "Second",
  );
  return repo;
});

/** `diff` between checkouts of two revisions, named `left` and `right`. */
function plainDiff(repo, left, right) {
  const folder = scratchFolder();
  for (const [name, revision] of [
    [left, "main"],
    [right, "feature"],
  ]) {
    repo.git("checkout", "-q", revision);
    cpSync(repo.root, join(folder, name), { recursive: true, filter: (path) => !path.endsWith(".git") });
  }
  return spawnSync("diff", ["-ruN", left, right], { cwd: folder }).stdout;
}

const diffWith =
  (...args) =>
  (repo) =>
    repo.git("diff", ...args, "main", "feature");

describe("the same change, however it arrives", () => {
  let expected;

  it.each(
    Object.entries({
      "git diff": diffWith(),
      colour: diffWith("--color=always", "--color-moved"),
      "no prefix": diffWith("--no-prefix"),
      "custom prefixes": diffWith("--src-prefix=old/tree/", "--dst-prefix=new/"),
      "equal prefixes": diffWith("--src-prefix=p/", "--dst-prefix=p/"),
      "prefixes with no slash": diffWith("--src-prefix=old:", "--dst-prefix=new:"),
      "mnemonic prefixes": (repo) => repo.git("-c", "diff.mnemonicPrefix=true", "diff", "main"),
      "unquoted paths": (repo) => repo.git("-c", "core.quotePath=false", "diff", "main"),
      "no context": diffWith("-U0"),
      "whole functions, no renames": diffWith("-U50", "--no-renames", "--patience"),
      "a summary first": diffWith("--stat", "--summary", "-p"),
      "a series of mails": (repo) => repo.git("format-patch", "--stdout", "--cover-letter", "main"),
      "git log -p": (repo) => repo.git("log", "-p", "main.."),
      "git log -p --reverse": (repo) => repo.git("log", "-p", "--reverse", "main.."),
      "diff -ruN": (repo) => plainDiff(repo, "project.orig", "project"),
      "diff -ruN of deeper folders": (repo) => plainDiff(repo, "v1/project", "v2/project"),
      CRLF: (repo) => diffWith()(repo).replaceAll("\n", "\r\n"),
      "a byte-order mark": (repo) => Buffer.from(`\uFEFF${diffWith()(repo)}`),
      "UTF-16": (repo) => utf16(diffWith()(repo).replaceAll("\n", "\r\n")),
      "UTF-16 big-endian, unmarked": (repo) => Buffer.from(diffWith()(repo), "utf16le").swap16(),
      "text around it": (repo) => `Please review:\n--- thanks\n\n\`\`\`diff\n${diffWith()(repo)}\`\`\`\nRegards\n`,
      "no final newline": (repo) => diffWith()(repo).slice(0, -1),
      "trailing blanks stripped": (repo) =>
        `${diffWith()(repo)
          .replace(/[ \t]+$/gm, "")
          .trimEnd()}\n`,
    }),
  )("%s, applied or not", async (_name, makePatch) => {
    const repo = awkward();
    expected ??= await contentsOf(await changeIn(repo.root, { range: "main..feature" }));
    expect(expected.files).toHaveLength(15);
    const diff = makePatch(repo);
    expect(await contentsOf(await changeIn(repo.root, { diff }))).toEqual(expected);
    repo.git("checkout", "-q", "main");
    expect(await contentsOf(await changeIn(repo.root, { diff }))).toEqual(expected);
  });

  it("takes the messages from mails and logs, and a series that is half applied", async () => {
    const repo = awkward();
    const range = await changeIn(repo.root, { range: "main..feature" });
    const patches = [repo.git("format-patch", "--stdout", "main"), repo.git("log", "-p", "main..")];
    repo.git("checkout", "-q", "HEAD~1");
    for (const diff of patches) {
      const { files, messages } = await changeIn(repo.root, { diff });
      expect({ files, messages }).toEqual({ files: range.files, messages: range.messages });
    }
  });
});

describe("placing a patch", () => {
  const edited = builtOnce((after = numbered("line", 20, { 10: "changed();" })) => {
    const repo = createRepository({ "pkg/a.ts": numbered("line", 20), "a.ts": "another file\n" });
    repo.write({ "pkg/a.ts": after });
    return repo;
  });

  it("follows lines that have moved, on either side", async () => {
    const repo = edited();
    const diff = repo.git("diff");
    for (const replaced of [{}, { 10: "changed();" }]) {
      repo.write({ "pkg/a.ts": `top();\ntop();\n${numbered("line", 20, replaced)}` });
      const { files } = await changeIn(repo.root, { diff });
      expect(files[0].hunks[0].edits).toEqual([{ oldLine: 12, removed: 1, newLine: 12, added: 1 }]);
    }
  });

  it.each([
    ["an appended line", numbered("line", 21)],
    ["a dropped last line", numbered("line", 19)],
    ["white space alone", numbered("line", 20, { 10: "line(10);  " })],
  ])("knows whether %s is applied, with no ids to go by", async (_name, after) => {
    const repo = edited(after);
    const expected = await contentsOf(await changeIn(repo.root));
    const patches = ["-U3", "-U0"].map((context) => repo.git("diff", context).replace(/^(diff|index) .*\n/gm, ""));
    for (const text of [after, numbered("line", 20)]) {
      repo.write({ "pkg/a.ts": text });
      for (const diff of patches) expect(await contentsOf(await changeIn(repo.root, { diff }))).toEqual(expected);
    }
  });

  it("finds the folder that a patch was made in", async () => {
    const repo = edited();
    for (const diff of [repo.git("-C", "pkg", "diff", "--relative"), repo.git("diff")]) {
      for (const folder of ["", "pkg"]) {
        expect(outline(await changeIn(join(repo.root, folder), { diff }))).toEqual(["modified pkg/a.ts"]);
      }
    }
  });

  it("reads a diff against a backup, and warns of files that diff -r left out", async () => {
    const repo = edited();
    const labels = `Only in new: extra.ts\n--- pkg/a.ts.orig\t2024-01-01\n+++ ${repo.root}/pkg/a.ts\t2024-01-02\n`;
    const change = await changeIn(repo.root, { diff: repo.git("diff").replace(/^[^@]*/, labels) });
    expect([outline(change), change.warnings]).toEqual([
      ["modified pkg/a.ts"],
      ["The patch leaves out extra.ts, which is on one side only. Make it with diff -ruN."],
    ]);
  });

  it("keeps the hunks of a file that fits neither way, and leaves the file as it is", async () => {
    const repo = edited();
    const diff = repo.git("diff", "-U0");
    repo.write({ "pkg/a.ts": "rewritten\n" });
    const change = await changeIn(repo.root, { diff });
    expect(outline(change)).toEqual(["modified pkg/a.ts (unplaced)"]);
    expect(change.files[0].hunks.map(({ text }) => text)).toEqual(["@@ -10 +10 @@ line(9);\n-line(10);\n+changed();"]);
    expect(change.warnings).toEqual([expect.stringContaining("fits pkg/a.ts neither")]);
    expect([await change.base.read("pkg/a.ts"), await change.head.read("pkg/a.ts")]).toEqual([
      "rewritten\n",
      "rewritten\n",
    ]);
  });

  it("reads a patch whose lines end in a carriage return alone", async () => {
    const repo = edited();
    const diff = repo.git("diff").replaceAll("\n", "\r");
    expect(outline(await changeIn(repo.root, { diff }))).toEqual(["modified pkg/a.ts"]);
  });

  it("takes an empty patch as an empty change", async () => {
    expect((await changeIn(edited().root, { diff: "\n" })).files).toEqual([]);
  });
});

describe("a bad patch", () => {
  const repository = builtOnce(() => {
    const repo = createRepository({ "a.ts": numbered("  line", 9), "b.ts": numbered("call", 9) });
    repo.write({
      "a.ts": numbered("  line", 9, { 5: "  other(5);" }),
      "b.ts": numbered("call", 9, { 5: "other(5);" }),
    });
    return repo;
  });
  const firstLines = (count) => (repo) => `${repo.git("diff").split("\n").slice(0, count).join("\n")}\n`;
  const to = (name) => () => `--- ${name}\n+++ ${name}\n@@ -1 +1 @@\n-x\n+y\n`;

  it.each([
    ["prose", () => "\nhello\n", "Line 2 of the patch: this is not a diff"],
    ["a summary", (repo) => repo.git("diff", "--stat"), "Line 1 of the patch: this is not a diff"],
    ["a normal diff", () => "1c1\n< a\n---\n> b\n", "Line 1 of the patch: this is not a unified diff"],
    ["a bare hunk", () => "@@ -1 +1 @@\n-a\n+b\n", "Line 1 of the patch: this hunk has no file header"],
    ["a header alone", firstLines(2), "Line 2 of the patch: it is cut off after the header on line 1"],
    ["labels alone", firstLines(4), "Line 4 of the patch: it is cut off after the header on line 1"],
    ["half a hunk", firstLines(9), "Line 9 of the patch: it is cut off inside a hunk"],
    ["lost context", firstLines(12), "Line 12 of the patch: it is cut off inside a hunk"],
    ["half a line", (repo) => repo.git("diff").slice(0, -4), "Line 26 of the patch: it is cut off inside a hunk"],
    ["half a header", (repo) => `${repo.git("diff")}diff --g`, "Line 27 of the patch: it is cut off in a file header"],
    [
      "a lost line",
      (repo) => repo.git("diff").replace("   line(3);\n", ""),
      "Line 13 of the patch: the hunk from line 5",
    ],
    ["an extra line", (repo) => `${repo.git("diff")}+more\n`, "Line 27 of the patch: the hunk has more lines"],
    ["a combined diff", () => "commit 1234567\n\ndiff --cc a.ts\n", "Line 3 of the patch: this is a combined diff"],
    ["a word diff", (repo) => repo.git("diff", "--word-diff"), "Line 5 of the patch: this is a word diff"],
    ["a porcelain word diff", (repo) => repo.git("diff", "--word-diff=porcelain"), "this is a word diff"],
    ["coloured words", (repo) => repo.git("diff", "--color-words", "b.ts"), "this is a word diff"],
    ["coloured, indented words", (repo) => repo.git("diff", "--color-words", "a.ts"), "this is a word diff"],
    ["a path above the root", to("../outside.ts"), 'Line 1 of the patch: "../outside.ts" is not a path inside'],
    ["a path that climbs out", to("a/../../outside.ts"), "is not a path inside the repository"],
    ["an absolute path", to("/elsewhere/a.ts"), "is not a path inside the repository"],
    ["a name with no end", () => `diff --git "${"a".repeat(2e7)}\n`, "cut off after the header on line 1"],
    ["too many lines", () => "+\n".repeat(2_000_001), "The patch is larger than 2000000 lines"],
    ["too many bytes", () => Buffer.alloc(MAX_PATCH_BYTES + 1), "The patch is larger than 64 MiB"],
  ])("names the cause: %s", async (_name, makePatch, message) => {
    const repo = repository();
    await expect(changeIn(repo.root, { diff: makePatch(repo) })).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining(message),
    });
  });
});

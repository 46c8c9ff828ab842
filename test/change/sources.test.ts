import { chmodSync, mkdirSync, renameSync, rmSync, symlinkSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { MAX_FILE_BYTES } from "../../src/git/content.js";
import { changeIn, contentsOf, isolateEnvironment, numbered, open, outline, utf16 } from "../support/changes.js";
import { builtOnce, createRepository } from "../support/repository.js";

isolateEnvironment();

const branched = builtOnce(() => {
  const repo = createRepository({ "a.ts": "a\n", "src/b.ts": "b\n", ".gitignore": "*.log\n" });
  const start = repo.git("rev-parse", "HEAD").trim();
  const main = repo.commit({ "later.ts": "later\n" }, "On main");
  repo.git("checkout", "-qb", "feature", start);
  repo.commit({ "a.ts": "a2\n" }, "First\n\nWhy.");
  const tip = repo.commit({ "src/c.ts": "c\n" }, "Second");
  repo.write({ "staged.ts": "staged\n" });
  repo.git("add", "staged.ts");
  repo.write({ "staged.ts": "edited since\n", "src/b.ts": null, "untracked.ts": "new\n", "debug.log": "ignored\n" });
  return { ...repo, start, main, tip };
});

describe("choosing the change", () => {
  it("compares the working tree with its merge base", async () => {
    const { root, start } = branched();
    const change = await changeIn(root);
    expect(outline(change)).toEqual([
      "modified a.ts",
      "deleted src/b.ts",
      "added src/c.ts",
      "added staged.ts",
      "added untracked.ts",
    ]);
    expect(change).toMatchObject({ source: { kind: "worktree", base: start }, messages: ["First\n\nWhy.", "Second"] });
    expect(change.base.paths).toEqual([".gitignore", "a.ts", "src/b.ts"]);
    expect(change.head.paths).toEqual([".gitignore", "a.ts", "src/c.ts", "staged.ts", "untracked.ts"]);
    expect(await change.head.read("staged.ts")).toBe("edited since\n");
  });

  it("reads ranges, commits and the index whatever is on disk", async () => {
    const { root, start, main, tip } = branched();
    const files = async (request) => outline(await changeIn(root, request));
    expect(await files({ range: "main...feature" })).toEqual(["modified a.ts", "added src/c.ts"]);
    expect(await files({ range: "main.." })).toEqual(["modified a.ts", "deleted later.ts", "added src/c.ts"]);
    expect(await files({ commit: "main" })).toEqual(["added later.ts"]);
    expect(await files({ commit: ":/^First" })).toEqual(["modified a.ts"]);
    expect(await files({ base: "HEAD" })).toEqual(["deleted src/b.ts", "added staged.ts", "added untracked.ts"]);
    const everything = ["added .gitignore", "added a.ts", "added src/b.ts"];
    expect(await files({ commit: start })).toEqual(everything);
    expect(await files({ range: `${(await open(root)).emptyTree}..${start}` })).toEqual(everything);
    expect((await changeIn(root, { range: "main..feature" })).source).toEqual({ kind: "range", base: main, head: tip });

    const staged = await changeIn(root, { staged: true });
    expect(staged.files.map(({ hunks }) => hunks[0].text)).toEqual(["@@ -0,0 +1 @@\n+staged"]);
  });

  it("takes a merge against its first parent", async () => {
    const repo = branched();
    repo.commit();
    repo.git("merge", "-qm", "Merge main", "main");
    const change = await changeIn(repo.root, { commit: "HEAD" });
    expect([outline(change), change.messages]).toEqual([["added later.ts"], ["Merge main"]]);
  });

  it("reviews the index before the first commit, and says why nothing else can be", async () => {
    const repo = createRepository(undefined);
    repo.write({ "a.ts": "a\n", "later.ts": "b\n" });
    repo.git("add", "a.ts");
    repo.git("add", "--intent-to-add", "later.ts");
    expect(outline(await changeIn(repo.root, { staged: true }))).toEqual(["added a.ts"]);
    for (const request of [{}, { commit: "HEAD" }, { range: "HEAD~1..HEAD" }]) {
      await expect(changeIn(repo.root, request)).rejects.toThrow("no commits yet");
    }
  });

  it.each([
    [{ base: "main", staged: true }, "The change is named in 2 ways: base, staged. Choose one."],
    [{ base: "nope" }, 'Unknown revision "nope". Check its spelling, or fetch it.'],
    [{ commit: "--output=x" }, 'Unknown revision "--output=x"'],
    [{ range: "--all..HEAD" }, 'Unknown revision "--all"'],
    [{ commit: "HEAD\nHEAD" }, "Unknown revision"],
    [{ commit: "HEAD:a.ts" }, "Unknown revision"],
    [{ commit: ":/no such 12" }, "Unknown revision"],
    [{ range: "@{upstream}..HEAD" }, 'Unknown revision "@{upstream}"'],
    [{ range: "main" }, '"main" is not a range'],
    [{ paths: ["../x"] }, "../x is outside the repository"],
  ])("refuses %j", async (request, message) => {
    await expect(changeIn(branched().root, request)).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining(message),
    });
  });
});

describe("path filters", () => {
  const files = ["-x.ts", "app/[id]/page.tsx", "src/a.ts", "src/deep/b.ts", "src/notes.md", "src2/c.ts"];
  it.each([
    ["", ["src"], ["src/a.ts", "src/deep/b.ts", "src/notes.md"]],
    ["src", ["."], ["src/a.ts", "src/deep/b.ts", "src/notes.md"]],
    ["src", ["*.ts", "../src2/"], ["src/a.ts", "src/deep/b.ts", "src2/c.ts"]],
    ["src", [":/src2"], ["src2/c.ts"]],
    ["", ["app/[id]", "-x.ts"], ["-x.ts", "app/[id]/page.tsx"]],
    ["", ["src/**/*.ts", ":!src/deep"], ["src/a.ts"]],
    ["", [":(exclude)*.ts", ":^app"], ["src/notes.md"]],
  ])("from %j, %j", async (folder, paths, expected) => {
    const repo = createRepository({});
    repo.write(Object.fromEntries(files.map((path) => [path, `${path}\n`])));
    const change = await changeIn(join(repo.root, folder), { paths });
    expect(change.files.map(({ path }) => path)).toEqual(expected);
    expect(change.filteredOut).toEqual(files.filter((path) => !expected.includes(path)));
    expect(change.warnings).toEqual([]);
  });

  it("keeps a rename whole, and warns of a path that matches nothing", async () => {
    const repo = createRepository({ "old.ts": "text\n" });
    repo.write({ "old.ts": null, "new.ts": "text\n" });
    const change = await changeIn(repo.root, { paths: ["old.ts", "typo"] });
    expect([outline(change), change.warnings]).toEqual([
      ["renamed old.ts -> new.ts"],
      ["No changed file matches typo."],
    ]);
  });
});

describe("kinds of file", () => {
  it("tells each kind alike in the working tree, the index, a commit and a patch", async () => {
    const repo = createRepository({
      "moved.ts": numbered("moved", 10),
      "source.ts": numbered("source", 20),
      "logo.png": Buffer.from([137, 0, 1]),
      "run.sh": "run\n",
      "becomes-link": "text\n",
      "wide.cs": utf16(numbered("wide", 3)),
      "empty.py": "",
    });
    const at = (path) => join(repo.root, path);
    symlinkSync("run.sh", at("was-link"));
    const module = (...args) => repo.git("-C", "module", ...args);
    mkdirSync(at("module"));
    module("init", "-q");
    module("commit", "-qm", "One", "--allow-empty");
    repo.commit();

    module("commit", "-qm", "Two", "--allow-empty");
    rmSync(at("was-link"));
    repo.write({
      "moved.ts": null,
      "lib/moved.ts": numbered("moved", 10, { 5: "changed();" }),
      "source.ts": numbered("source", 21),
      "copy.ts": numbered("source", 20),
      "logo.png": Buffer.from([137, 0, 2]),
      "becomes-link": null,
      "was-link": "now text\n",
      "wide.cs": utf16(numbered("wide", 4)),
      "empty.py": null,
    });
    symlinkSync("run.sh", at("becomes-link"));
    chmodSync(at("run.sh"), 0o755);

    const change = await changeIn(repo.root);
    expect(outline(change)).toEqual([
      "modified becomes-link (symlink)",
      "copied source.ts -> copy.ts",
      "deleted empty.py",
      "renamed moved.ts -> lib/moved.ts",
      "modified logo.png (binary)",
      "modified module (submodule)",
      "modified run.sh",
      "modified source.ts",
      "modified was-link",
      "modified wide.cs",
    ]);
    expect(change.files.at(-1).hunks).toEqual([
      {
        text: "@@ -1,3 +1,4 @@\n wide(1);\n wide(2);\n wide(3);\n+wide(4);",
        ...{ oldStart: 1, oldLines: 3, newStart: 1, newLines: 4 },
        edits: [{ oldLine: 4, removed: 0, newLine: 4, added: 1 }],
      },
    ]);
    const expected = await contentsOf(change);
    const read = async (request) => contentsOf(await changeIn(repo.root, request));
    repo.git("add", "--all");
    expect(await read({ staged: true })).toEqual(expected);
    repo.commit();
    expect(await read({ commit: "HEAD" })).toEqual(expected);
    const patches = [[], ["-C", "--binary"], ["--no-renames", "--submodule=log"]].map((args) =>
      repo.git("show", ...args),
    );
    for (const diff of patches) expect(await read({ diff })).toEqual(expected);
    repo.git("checkout", "-q", "HEAD~1");
    for (const diff of patches) expect(await read({ diff })).toEqual(expected);
  });

  it("decodes CRLF, a byte-order mark and Latin-1, and shows no hunk for a change of encoding", async () => {
    const repo = createRepository({
      "crlf.ts": "\uFEFFa\r\nb\r\n",
      "latin.py": Buffer.from("caf\xe9\n", "latin1"),
      "recoded.ts": "a\n",
    });
    repo.write({
      "crlf.ts": "\uFEFFa\r\n😀 c\r\n",
      "latin.py": Buffer.from("th\xe9\n", "latin1"),
      "recoded.ts": utf16("a\r\n"),
    });
    const { files } = await changeIn(repo.root);
    expect(files.map(({ hunks }) => hunks.map(({ text }) => text))).toEqual([
      ["@@ -1,2 +1,2 @@\n a\n-b\n+😀 c"],
      ["@@ -1 +1 @@\n-café\n+thé"],
      [],
    ]);
  });

  it("reads past a stray byte, and warns of an encoding that it does not know", async () => {
    const repo = createRepository({});
    const body = numbered("line", 20);
    repo.write({
      "gbk.ts": Buffer.from("// \xb4\xe7\xb4\xda\n", "latin1"),
      "mixed.ts": Buffer.concat([Buffer.from("// 日本語 "), Buffer.from([0xeb, 10])]),
      "zero.ts": `// \0\n${body}`,
    });
    const { head, warnings } = await changeIn(repo.root);
    expect([await head.read("mixed.ts"), await head.read("zero.ts")]).toEqual(["// 日本語 ë\n", `// \0\n${body}`]);
    expect(warnings).toEqual(["gbk.ts is not in UTF-8, UTF-16 or Latin-1, so some of its text is garbled."]);
  });

  it.runIf(process.platform === "linux")("warns of a file that it cannot open", async () => {
    const { root } = createRepository({});
    writeFileSync(Buffer.from(`${root}/caf\xe9.ts`, "latin1"), "a\n");
    expect((await changeIn(root)).warnings).toEqual([
      "caf\uFFFD.ts cannot be read from disk, so edits to it are left out.",
    ]);
    rmSync(Buffer.from(`${root}/caf\xe9.ts`, "latin1"));
  });

  it("lists a file past the size limit without reading it, and reviews the rest", async () => {
    const line = "x".repeat(1023).concat("\n");
    const repo = createRepository({ "a.ts": "a\n" });
    repo.write({
      "big.ts": line.repeat(4097),
      "huge.ts": line.repeat(20_000),
      "limit.ts": line.repeat(4096),
      "z.ts": "z\n",
    });
    expect(line.length * 4096).toBe(MAX_FILE_BYTES);
    const expected = ["added big.ts (too-large)", "added huge.ts (too-large)", "added limit.ts", "added z.ts"];
    expect(outline(await changeIn(repo.root))).toEqual(expected);
    repo.commit();
    const change = await changeIn(repo.root, { commit: "HEAD" });
    expect(outline(change)).toEqual(expected);
    expect([await change.head.read("huge.ts"), await change.head.read("a.ts")]).toEqual([undefined, "a\n"]);

    repo.write({ "dump.sql": line.repeat(8) });
    truncateSync(join(repo.root, "dump.sql"), 2 ** 33);
    expect(outline(await changeIn(repo.root))).toEqual(["added dump.sql (too-large)"]);
  });

  it("reads nothing through a folder that became a symlink", async () => {
    const repo = createRepository({ "lib/a.ts": "inside\n" });
    const outside = createRepository({ "a.ts": "outside\n" });
    renameSync(join(repo.root, "lib"), join(outside.root, "old"));
    symlinkSync(outside.root, join(repo.root, "lib"));
    const change = await changeIn(repo.root);
    expect(outline(change)).toEqual(["added lib (symlink)", "deleted lib/a.ts"]);
    expect(change.head.paths).toEqual([]);
    const committed = await (await open(repo.root)).snapshotAt("HEAD");
    expect([...(await committed.grep(["inside", "outside"], [".ts"])).values()]).toEqual([["lib/a.ts"], []]);
  });
});

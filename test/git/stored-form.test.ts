import { createHash } from "node:crypto";
import { existsSync, mkdirSync, utimesSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { isPipeOrFile } from "../../src/cli/input.js";
import { placesOfGit } from "../../src/git/program.js";
import { ContextEnricher } from "../../src/index.js";
import { changeIn, contentsOf, isolateEnvironment, outline } from "../support/changes.js";
import { createRepository, scratchFolder } from "../support/repository.js";

isolateEnvironment();

const touch = (root, path) => utimesSync(join(root, path), 1, 1);

describe("a file under a clean filter", () => {
  const PLAIN = 'export function vaultKey() {\n  return "hunter2";\n}\n';

  /** base64 stands in for encryption. */
  function encrypted() {
    const repo = createRepository();
    repo.git("config", "filter.crypt.clean", "base64");
    repo.git("config", "filter.crypt.smudge", "base64 -d");
    repo.git("config", "diff.crypt.textconv", "cat");
    const use = 'import { vaultKey } from "./vault/key";\n';
    repo.commit({ ".gitattributes": "vault/** filter=crypt diff=crypt\n", "vault/key.ts": PLAIN, "use.ts": use });
    return { ...repo, use };
  }

  it("is no change when git only doubts it for being as new as the index", async () => {
    const { root } = encrypted();
    touch(root, ".git/index");
    const change = await changeIn(root);
    expect([change.files, change.warnings]).toEqual([[], []]);
    expect(await change.head.read("vault/key.ts")).toBe(`${btoa(PLAIN)}\n`);
    expect((await change.head.grep(["hunter2"], [".ts"])).get("hunter2")).toEqual([]);
  });

  it("is listed without its text when it is edited or new, until it is staged", async () => {
    const { root, write, git } = encrypted();
    write({ "vault/key.ts": `${PLAIN}// hunter2\n`, "vault/new.ts": PLAIN });
    const change = await changeIn(root);
    expect(outline(change)).toEqual(["modified vault/key.ts (secret)", "added vault/new.ts (secret)"]);
    expect(change.warnings).toEqual([expect.stringContaining("vault/key.ts, vault/new.ts through a clean filter")]);
    expect(JSON.stringify(await contentsOf(change))).not.toContain("hunter2");
    git("add", "--all");
    const { files } = await changeIn(root);
    expect(files[0].hunks[0].text).toContain(btoa(`${PLAIN}// hunter2\n`).slice(0, 70));
  });

  it("has no text in a patch that git decrypted", async () => {
    const { root, write, git } = encrypted();
    write({ "vault/key.ts": `${PLAIN}// hunter2\n`, "vault/new.ts": "hunter2\n" });
    git("add", "--all");
    const diff = git("diff", "--cached");
    expect(diff).toContain("+// hunter2");
    const change = await changeIn(root, { diff });
    expect(outline(change)).toEqual(["modified vault/key.ts (secret)", "added vault/new.ts (secret)"]);
    expect(JSON.stringify(await contentsOf(change))).not.toContain("hunter2");
  });

  it.each(["pristine", "touched"])("is no context and no search result when it is %s", async (state) => {
    const { root, write, use } = encrypted();
    if (state === "touched") touch(root, "vault/key.ts");
    write({ "use.ts": `${use}export const key = vaultKey();\n` });
    const enricher = new ContextEnricher({ root });
    const answers = [await enricher.review(), await enricher.search("vaultKey")];
    expect(JSON.stringify(answers)).toContain("vaultKey()");
    expect(JSON.stringify(answers)).not.toContain("hunter2");
  });

  it("is an ordinary file when no such filter is defined, so an attribute alone hides nothing", async () => {
    const repo = createRepository({ "a.ts": "a\n" });
    repo.write({ ".gitattributes": "* filter=made-up\n", "a.ts": "b\n" });
    expect(outline(await changeIn(repo.root))).toEqual(["added .gitattributes", "modified a.ts"]);
  });
});

describe("a Git LFS file", () => {
  const pointerTo = (text) =>
    `version https://git-lfs.github.com/spec/v1\noid sha256:${createHash("sha256").update(text).digest("hex")}\nsize ${text.length}\n`;

  it("is binary in the working tree, in a range and in a patch", async () => {
    const repo = createRepository({ ".gitattributes": "*.csv filter=lfs\n", "a.csv": pointerTo("1\n") });
    repo.commit({ "a.csv": pointerTo("1\n2\n") });
    for (const request of [{ commit: "HEAD" }, { diff: repo.git("show") }]) {
      expect(outline(await changeIn(repo.root, request))).toEqual(["modified a.csv (binary)"]);
    }
    repo.git("config", "filter.lfs.clean", "git-lfs clean");
    repo.write({ "a.csv": "1\n2\n" });
    expect(outline(await changeIn(repo.root))).toEqual([]);
    repo.write({ "a.csv": "1\n2\n3\n", "b.csv": "4\n" });
    expect(outline(await changeIn(repo.root))).toEqual(["modified a.csv (binary)", "added b.csv (binary)"]);
  });
});

it.each(["SHIFT_JIS", "CP932"])("a file with working-tree-encoding=%s is read as git stores it", async (encoding) => {
  const greeting = Buffer.from("82b182f182c982bf82cd0a", "hex");
  const repo = createRepository({ ".gitattributes": `*.txt working-tree-encoding=${encoding}\n`, "a.txt": greeting });
  touch(repo.root, "a.txt");
  expect(outline(await changeIn(repo.root))).toEqual([]);
  repo.write({ "a.txt": Buffer.concat([greeting, Buffer.from("more\n")]) });
  const { files, warnings } = await changeIn(repo.root);
  expect([files[0].hunks[0].text, warnings]).toEqual(["@@ -1 +1,2 @@\n こんにちは\n+more", []]);
});

describe("the git that runs", () => {
  it("is never one in the repository, even when PATH has relative folders", async () => {
    const repo = createRepository({ "a.ts": "a\n" });
    repo.write({ "a.ts": "b\n" });
    const marker = join(scratchFolder(), "ran");
    mkdirSync(join(repo.root, ".git/bin"));
    writeFileSync(join(repo.root, ".git/bin/git"), `#!/bin/sh\necho > ${marker}\n`, { mode: 0o755 });
    vi.stubEnv("PATH", `.git/bin${delimiter}${process.env.PATH}`);
    expect(outline(await changeIn(repo.root))).toEqual(["modified a.ts"]);
    expect(existsSync(marker)).toBe(false);
  });

  it("is looked for on Windows in PATH's absolute folders only", () => {
    expect(placesOfGit(String.raw`.;;bin;C:bin;"C:\Program Files\Git\cmd";\\host\tools\;`, "win32")).toEqual([
      String.raw`C:\Program Files\Git\cmd\git.exe`,
      String.raw`\\host\tools\git.exe`,
    ]);
  });
});

it("a pipe is known by its mode alone, as it must be on Windows", () => {
  const modes = { pipe: 0o010000, file: 0o100666, terminal: 0o020000, socket: 0o140777 };
  expect(Object.keys(modes).filter((kind) => isPipeOrFile({ mode: modes[kind] }))).toEqual(["pipe", "file"]);
});

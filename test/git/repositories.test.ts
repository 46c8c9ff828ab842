import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { changeIn, contentsOf, isolateEnvironment, numbered, open, outline, utf16 } from "../support/changes.js";
import { builtOnce, createRepository, scratchFolder } from "../support/repository.js";

isolateEnvironment();

const feature = builtOnce((options?) => {
  const repo = createRepository({ "src/é.ts": numbered("a", 20), "lib/b.ts": "shared();\n" }, options);
  repo.git("checkout", "-qb", "feature");
  repo.commit({ "src/é.ts": numbered("a", 20, { 9: "shared();" }) }, "Déjà vu");
  return repo;
});

function cloneOf(repo, ...args) {
  const root = scratchFolder();
  repo.git("config", "uploadpack.allowFilter", "true");
  repo.git("clone", "-q", ...args, `file://${repo.root}`, root);
  return { root, git: (...more) => repo.git("-C", root, ...more) };
}

/** Makes git doubt files without changing them. */
function touch(root, ...paths) {
  for (const path of paths) utimesSync(join(root, path), 1, 1);
}

async function everySource(root) {
  const changes = await Promise.all(
    [{}, { range: "main...HEAD" }, { staged: true }].map((each) => changeIn(root, each)),
  );
  return Promise.all(
    changes.map(async (change) => [
      await contentsOf(change),
      change.messages,
      await change.head.grep(["shared"], [".ts"]),
    ]),
  );
}

describe("the user's settings and environment", () => {
  it("change nothing", async () => {
    const repo = feature();
    repo.write({ "staged.ts": "shared();\n" });
    repo.git("add", "staged.ts");
    const expected = await everySource(repo.root);

    const settings = `diff.noprefix=true diff.relative=true diff.context=0 diff.algorithm=patience diff.renames=copies
      diff.orderFile=missing color.ui=always core.quotePath=true core.abbrev=4 grep.patternType=perl log.showSignature=true
      i18n.logOutputEncoding=latin1 status.showUntrackedFiles=no format.pretty=oneline diff.ignoreSubmodules=all`;
    for (const setting of settings.split(/\s+/)) repo.git("config", ...setting.split("="));
    writeFileSync(join(repo.root, ".git/info/attributes"), "*.ts binary\n");
    const other = createRepository({ "other.ts": "other\n" });
    const environment = {
      ...{ GIT_DIR: `${other.root}/.git`, GIT_WORK_TREE: other.root, GIT_INDEX_FILE: `${other.root}/.git/index` },
      ...{ GIT_OBJECT_DIRECTORY: `${other.root}/.git/objects`, GIT_PREFIX: "x/", GIT_DIFF_OPTS: "-u0", GIT_TRACE: "1" },
      ...{ GIT_CONFIG_COUNT: "1", GIT_CONFIG_KEY_0: "credential.helper", GIT_CONFIG_VALUE_0: "store" },
      ...{ GIT_CONFIG_PARAMETERS: "'color.diff'='always'", GIT_LITERAL_PATHSPECS: "1", GIT_SSH_COMMAND: "ssh -v" },
      ...{ EDITOR: "vi", PAGER: "less", GIT_PAGER: "less", PREFIX: "/usr", LC_ALL: "tr_TR.UTF-8", LANGUAGE: "de" },
    };
    for (const [name, value] of Object.entries(environment)) vi.stubEnv(name, value);
    expect(await everySource(join(repo.root, "src"))).toEqual(expected);
  });

  it("do name the index that a commit hook is given", async () => {
    const repo = feature();
    repo.write({ "lib/b.ts": "edited\n" });
    repo.git("add", "--all");
    repo.git("-c", "alias.copy=!cp .git/index .git/next-index", "copy");
    repo.git("reset", "-q");
    vi.stubEnv("GIT_INDEX_FILE", join(repo.root, ".git/next-index"));
    expect(outline(await changeIn(repo.root, { staged: true }))).toEqual(["modified lib/b.ts"]);
  });

  it("do name a repository that cannot be found otherwise", async () => {
    const bare = cloneOf(feature(), "--bare");
    const home = scratchFolder();
    bare.git("--work-tree", home, "checkout", "-qf");
    vi.stubEnv("GIT_DIR", bare.root);
    vi.stubEnv("GIT_WORK_TREE", home);
    expect(outline(await changeIn(join(home, "src")))).toEqual(["modified src/é.ts"]);
  });

  it("see no change in what a checkout converted", async () => {
    const large = "large file\n";
    const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${createHash("sha256").update(large).digest("hex")}\nsize 11\n`;
    const repo = createRepository({
      ".gitattributes": "wide.cs working-tree-encoding=UTF-16\nid.c ident\nmodel.bin filter=lfs\n",
      ...{ "a.ts": "a\nb\n", "b.ts": "a\nb\n", "wide.cs": utf16("wide\n"), "id.c": "$Id$\n", "model.bin": pointer },
    });
    repo.git("config", "core.autocrlf", "true");
    repo.write({ "a.ts": null, "id.c": null });
    repo.git("checkout", "-q", ".");
    repo.git("config", "filter.lfs.clean", "git-lfs clean");
    repo.write({ "b.ts": "a\r\nc\r\n", "model.bin": large });
    touch(repo.root, "a.ts", "wide.cs", "id.c");
    const { files } = await changeIn(repo.root);
    expect(files.map(({ path, hunks }) => [path, hunks[0].text])).toEqual([["b.ts", "@@ -1,2 +1,2 @@\n a\n-b\n+c"]]);
  });
});

describe("an untrusted repository", () => {
  it("has none of its commands run, and nothing written into it", async () => {
    const repo = feature();
    repo.commit({ ".gitattributes": "* diff=own filter=o=wn\n" });
    const marker = join(scratchFolder(), "ran");
    repo.write({ "src/é.ts": "edited\r\n" });
    touch(repo.root, "lib/b.ts");
    // Git compares the content of a file that is no older than the index.
    touch(repo.root, ".git/index");
    const commands = "diff.external diff.own.command diff.own.textconv core.fsmonitor core.pager filter.o=wn.clean";
    for (const key of commands.split(" ")) repo.git("config", key, `touch ${marker}; cat`);
    repo.git("config", "filter.o=wn.required", "true");
    const state = () =>
      readdirSync(repo.root, { recursive: true }).map((path) => [path, statSync(join(repo.root, path)).mtimeMs]);
    const before = state();

    await everySource(repo.root);
    expect(outline(await changeIn(repo.root))).toEqual(["added .gitattributes", "modified src/é.ts (secret)"]);
    expect(existsSync(marker)).toBe(false);
    expect(state()).toEqual(before);
  });
});

describe("kinds of repository", () => {
  it("names what is wrong with the folder", async () => {
    const folder = scratchFolder();
    await expect(open(folder)).rejects.toThrow(`${folder} is not in a git repository`);
    await expect(open(join(folder, "missing"))).rejects.toThrow("There is no folder");
    vi.stubEnv("PATH", folder);
    await expect(open(folder)).rejects.toThrow("git was not found");
  });

  it("SHA-256", async () => {
    const repo = feature({ initArgs: ["--object-format=sha256"] });
    repo.write({ "new.ts": "new\n" });
    const change = await changeIn(repo.root);
    expect(outline(change)).toEqual(["added new.ts", "modified src/é.ts"]);
    expect(change.head.blobId("new.ts")).toBe(repo.git("hash-object", "new.ts").trim());
    expect(outline(await changeIn(repo.root, { commit: "main" }))).toEqual(["added lib/b.ts", "added src/é.ts"]);
  });

  it("a linked worktree, with the GIT_DIR that its hooks get", async () => {
    const repo = feature();
    const linked = join(scratchFolder(), "linked");
    repo.git("worktree", "add", "-q", "--detach", linked);
    vi.stubEnv("GIT_DIR", join(repo.root, ".git/worktrees/linked"));
    expect(await open(join(linked, "src"))).toMatchObject({
      root: linked,
      commonDir: `${repo.root}/.git`,
      prefix: "src",
    });
    expect(outline(await changeIn(join(linked, "src")))).toEqual(["modified src/é.ts"]);
  });

  it("a submodule, from inside and outside", async () => {
    const outer = createRepository({ "a.ts": "a\n" });
    outer.git("-c", "protocol.file.allow=always", "submodule", "add", "-q", feature().root, "module");
    outer.commit();
    outer.write({ "module/lib/b.ts": "edited\n" });
    const change = await changeIn(outer.root);
    expect([change.files, change.head.paths]).toEqual([[], [".gitmodules", "a.ts"]]);
    expect(outline(await changeIn(join(outer.root, "module")))).toEqual(["modified lib/b.ts"]);
  });

  it("a bare repository, for ranges only", async () => {
    const { root } = cloneOf(feature(), "--bare");
    const change = await changeIn(root, { range: "main..feature" });
    expect((await change.head.grep(["shared"], [".ts"])).get("shared")).toEqual(["lib/b.ts", "src/é.ts"]);
    await expect(changeIn(root)).rejects.toThrow("has no working tree");
  });

  it.each(["--sparse-index", "--no-sparse-index"])("a sparse checkout (%s)", async (option) => {
    const repo = feature();
    const expected = await everySource(repo.root);
    repo.git("sparse-checkout", "set", "--cone", option, "src");
    expect(existsSync(join(repo.root, "lib"))).toBe(false);
    expect(await everySource(repo.root)).toEqual(expected);
  });

  it("a partial clone, which fetches the changed files and no others", async () => {
    const clone = cloneOf(feature(), "--filter=blob:none", "--sparse");
    const change = await changeIn(clone.root, { range: "origin/main..HEAD" });
    expect(change.files[0].hunks[0].edits).toEqual([{ oldLine: 9, removed: 1, newLine: 9, added: 1 }]);
    expect((await change.head.grep(["shared"], [".ts"])).get("shared")).toEqual(["src/é.ts"]);
    expect(change.warnings).toEqual([expect.stringContaining("partial clone")]);
    const missing = clone.git("rev-list", "--objects", "--missing=print", "--quiet", "HEAD");
    expect(missing).toBe(`?${change.head.blobId("lib/b.ts")}\n`);
  });

  it("a merge in progress, without the other side's changes", async () => {
    const repo = feature();
    repo.git("checkout", "-q", "main");
    repo.commit({ "src/é.ts": numbered("a", 20, { 9: "theirs();" }), "theirs.ts": "theirs\n" });
    repo.git("checkout", "-q", "feature");
    expect(() => repo.git("merge", "main")).toThrow();
    const change = await changeIn(repo.root);
    expect(outline(change)).toEqual(["modified src/é.ts"]);
    expect(change.head.paths).toEqual(["lib/b.ts", "src/é.ts", "theirs.ts"]);
    expect(await change.head.read("src/é.ts")).toContain("<<<<<<<");
    expect(await change.base.read("src/é.ts")).toContain("theirs();");

    const staged = await changeIn(repo.root, { staged: true });
    expect([outline(staged), staged.warnings]).toEqual([["added theirs.ts"], [expect.stringContaining("in conflict")]]);
  });

  it("a file that became a folder, and names that git and JavaScript sort differently", async () => {
    const repo = createRepository({ thing: "file\n", "😀.ts": "a\n", "Ａ.ts": "b\n", "line\nbreak.ts": "c\n" });
    repo.write({ thing: null, "😀.ts": "edited\n" });
    mkdirSync(join(repo.root, "thing"));
    repo.write({ "thing/a.ts": "inner\n" });
    const change = await changeIn(repo.root);
    expect(outline(change)).toEqual(["deleted thing", "added thing/a.ts", "modified 😀.ts"]);
    expect(change.head.paths).toEqual(["line\nbreak.ts", "thing/a.ts", "😀.ts", "Ａ.ts"]);
  });
});

import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { withRemote } from "../support/pushing.js";
import { createRepository } from "../support/repository.js";

async function hooked(...args) {
  const repository = withRemote(...args);
  expect((await repository.cli(["hook", "install", "--format", "json"])).status).toBe(0);
  const add = (name) => repository.commit({ [name]: `${name}\n` }, `Add ${name}`);
  return { ...repository, add };
}

test.each(["sha1", "sha256"])(
  "the first push to an empty remote reviews everything, with %s objects",
  async (format) => {
    const repository = createRepository({ start: "start\n" }, { initArgs: [`--object-format=${format}`] });
    const { add, pushedFiles } = await hooked(repository, { published: false });
    add("a");
    expect(pushedFiles("origin", "main")).toEqual([["a", "start"]]);
  },
);

test("a push reviews its commits, and not later ones or uncommitted work", async () => {
  const { add, write, pushedFiles } = await hooked();
  add("a");
  add("b");
  add("later");
  write({ uncommitted: "x\n" });
  expect(pushedFiles("origin", "HEAD~1:main")).toEqual([["a", "b"]]);
  expect(pushedFiles("origin", "main")).toEqual([["later"]]);
  expect(pushedFiles("origin", "main")).toEqual([]);
});

test("a new branch is reviewed from where it left the remote, whatever is checked out", async () => {
  const { add, git, pushedFiles, remote } = await hooked();
  git("switch", "--quiet", "-c", "topic");
  add("a");
  git("switch", "--quiet", "main");
  add("on-main");
  expect(pushedFiles("origin", "topic")).toEqual([["a"]]);
  expect(pushedFiles(remote, "main:other")).toEqual([["on-main"]]);
});

test("a force push after a rebase leaves out what main gained", async () => {
  const { add, git, pushedFiles } = await hooked();
  git("switch", "--quiet", "-c", "topic");
  add("a");
  git("switch", "--quiet", "main");
  add("on-main");
  expect(pushedFiles("origin", "main", "topic").sort()).toEqual([["a"], ["on-main"]]);
  git("rebase", "--quiet", "main", "topic");
  expect(pushedFiles("--force", "origin", "topic")).toEqual([["a"]]);
});

test("a force push over commits that were never fetched reviews the local ones", async () => {
  const { add, git, pushedFiles, remote } = await hooked();
  const theirs = git("-C", remote, "commit-tree", "-m", "Theirs", "-p", "main", "main^{tree}").trim();
  git("-C", remote, "update-ref", "refs/heads/main", theirs);
  add("a");
  expect(pushedFiles("--force", "origin", "main")).toEqual([["a"]]);
});

test("merging main into a published branch brings in none of either side's published work", async () => {
  const { add, git, pushedFiles } = await hooked();
  git("switch", "--quiet", "-c", "topic");
  add("published");
  git("switch", "--quiet", "main");
  add("on-main");
  pushedFiles("origin", "main", "topic");
  git("switch", "--quiet", "topic");
  add("before-merge");
  git("merge", "--quiet", "--no-edit", "main");
  add("after-merge");
  expect(pushedFiles("origin", "topic")).toEqual([["after-merge", "before-merge"]]);
});

test("working out what a merge brings runs no merge driver", async () => {
  const { add, commit, git, pushedFiles, root } = await hooked();
  const shared = (first, last) => ({ shared: `${first}\n\n\n\n${last}\n` });
  commit({ ...shared("a", "z"), ".gitattributes": "shared merge=own\n" });
  git("switch", "--quiet", "-c", "topic");
  commit(shared("b", "z"));
  git("switch", "--quiet", "main");
  commit(shared("a", "y"));
  pushedFiles("origin", "main", "topic");
  git("merge", "--quiet", "--no-edit", "topic");
  add("after-merge");
  git("config", "merge.own.driver", "echo > .git/ran");
  expect(pushedFiles("origin", "main")).toEqual([["after-merge"]]);
  expect(existsSync(join(root, ".git/ran"))).toBe(false);
});

test("stacked branches and their tags have each commit reviewed once", async () => {
  const { add, git, pushedFiles } = await hooked();
  git("switch", "--quiet", "-c", "lower");
  add("a");
  git("tag", "v1");
  add("b");
  git("switch", "--quiet", "-c", "upper");
  add("c");
  git("tag", "-a", "-m", "Two", "v2");
  expect(pushedFiles("origin", "v2", "upper", "v1", "lower")).toEqual([["a", "b"], ["c"]]);
});

test("a tag is reviewed for the commits that it brings, and a deletion, a note or a tagged blob for none", async () => {
  const { add, git, pushedFiles } = await hooked();
  git("tag", "old");
  git("tag", "key", "HEAD:start.txt");
  git("notes", "add", "-m", "A note");
  expect(pushedFiles("origin", "old", "key", "refs/notes/commits")).toEqual([]);
  add("a");
  git("tag", "-a", "-m", "New", "new");
  expect(pushedFiles("origin", "new")).toEqual([["a"]]);
  expect(pushedFiles("origin", ":old")).toEqual([]);
});

test("paths given at install are relative to the folder it was run in", async () => {
  const { commit, cli, pushedFiles } = withRemote();
  commit({ "app/it's here/a": "a\n", "app/b": "b\n", c: "c\n" });
  await cli(["-C", "app", "hook", "install", "--format", "json", "--", "it's here"]);
  expect(pushedFiles("origin", "main")).toEqual([["app/it's here/a"]]);
});

import { expect, onTestFinished, test, vi } from "vitest";
import { Repository } from "../../src/git/repository.js";
import { SharedSearch } from "../../src/similarity/shared-search.js";
import { createRepository } from "../support/repository.js";

async function shared() {
  const repository = await Repository.open(createRepository({ "a.ts": "alpha", "b.ts": "beta", "c.py": "beta" }).root);
  onTestFinished(() => repository.close());
  const snapshot = await repository.snapshotAt("HEAD");
  return { search: new SharedSearch(snapshot), passes: vi.spyOn(snapshot, "grep").mock.calls };
}

test("two searches of the same files take one pass, and each gets its own answer", async () => {
  const { search, passes } = await shared();
  const answers = await Promise.all([search.follower.grep(["beta"], [".ts"]), search.leader.grep(["alpha"], [".ts"])]);
  expect(answers).toEqual([new Map([["beta", ["b.ts"]]]), new Map([["alpha", ["a.ts"]]])]);
  expect(passes).toHaveLength(1);
});

test("a search that the leader never joins is made when the leader is done, or later", async () => {
  const { search } = await shared();
  const waiting = search.follower.grep(["beta"], [".py"]);
  await search.leader.grep(["beta"], [".ts"]);
  search.release();
  const expected = new Map([["beta", ["c.py"]]]);
  expect([await waiting, await search.follower.grep(["beta"], [".py"])]).toEqual([expected, expected]);
});

test("the leader waits for a follower that is late, until it is excused", async () => {
  const { search, passes } = await shared();
  const leading = search.leader.grep(["alpha"], [".ts"]);
  await new Promise(setImmediate);
  await Promise.all([leading, search.follower.grep(["beta"], [".ts"])]);
  expect(passes).toHaveLength(1);

  const alone = (await shared()).search;
  alone.excuseFollower();
  expect(await alone.leader.grep(["alpha"], [".ts"])).toEqual(new Map([["alpha", ["a.ts"]]]));
});

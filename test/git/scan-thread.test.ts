import { expect, it, onTestFinished } from "vitest";
import { createScanJob, scanShare } from "../../src/git/disk-scan.js";
import { Repository } from "../../src/git/repository.js";
import { createRepository } from "../support/repository.js";

const PATHS = Array.from({ length: 200 }, (_, index) => `f${String(index).padStart(3, "0")}.ts`);

async function withThread() {
  const { root } = createRepository(Object.fromEntries(PATHS.map((path, index) => [path, index % 2 ? "odd" : "even"])));
  const repository = await Repository.open(root);
  onTestFinished(() => repository.close());
  repository.scanThread.prepare(Number.POSITIVE_INFINITY);
  return repository;
}

it("finds on the second thread what the first would find", async () => {
  const { root, scanThread } = await withThread();
  const job = () => createScanJob(root, [...PATHS, "gone.ts"], ["odd", "none"]);
  expect(await scanThread.join(job())).toEqual(scanShare(job()));
});

it("gives the whole answer however the threads share the files, and after one is lost", async () => {
  const repository = await withThread();
  const snapshot = await repository.snapshotAt("HEAD");
  for (let round = 0; round < 20; round++) {
    if (round === 15) repository.scanThread.close();
    expect(await snapshot.grep(["odd"], [".ts"])).toEqual(new Map([["odd", PATHS.filter((_, index) => index % 2)]]));
  }
});

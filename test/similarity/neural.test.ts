import { renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { loadEmbedder } from "../../src/similarity/embedding/model.js";
import { createRepository, scratchFolder } from "../support/repository.js";
import { writeModel } from "./model.js";
import { enricherFor, FILES, RETRY_COPY, similarIn } from "./samples.js";

/** "basket" is in none of the files: only this model knows that it means "cart". */
const MEANINGS = { cart: [1, 0, 0], basket: [1, 0, 0], sleep: [0, 1, 0], cells: [0, 0, 1] };
const newModel = (table = MEANINGS) => writeModel(join(scratchFolder(), "model"), table);

beforeEach(() => {
  const fetch = vi.spyOn(globalThis, "fetch").mockRejectedValue(new Error("no network in tests"));
  onTestFinished(() => {
    const { calls } = fetch.mock;
    fetch.mockRestore();
    expect(calls).toEqual([]);
  });
});

test("a vector is the mean of its own tokens, whatever shares its batch", async () => {
  const embedder = await loadEmbedder(scratchFolder(), newModel());
  const carts = Array.from({ length: 40 }, (_, n) => (n * 7) % 40);
  const vectors = await embedder.embed(carts.map((count) => ({ name: "sleep", doc: "", code: "cart ".repeat(count) })));
  const expected = carts.flatMap((count) => [count, 1, 0].map((sum) => Math.round((127 * sum) / Math.hypot(count, 1))));
  expect([embedder.dimensions, ...vectors]).toEqual([3, ...expected]);
});

test("text past the token limit is left out", async () => {
  const embedder = await loadEmbedder(scratchFolder(), newModel());
  expect([...(await embedder.embedQuery(`${"cart ".repeat(300)}${"sleep ".repeat(50)}`))]).toEqual([127, 0, 0]);
});

test("the chosen model serves searches and reviews, and outlives the derived data", async () => {
  const repository = createRepository(FILES);
  const model = newModel();
  const firstFor = async (query) =>
    JSON.parse((await repository.cli(["search", query, "--format", "json"])).stdout)[0]?.path;
  expect(await firstFor("basket")).toBeUndefined();
  expect(repository.ctx(["index", "--model", model])).toMatchObject({ status: 0, stderr: "" });
  expect(await firstFor("basket")).toBe("shop/cart.ts");
  repository.write({ "src/jobs.ts": RETRY_COPY });
  expect(await similarIn(repository)).toEqual(["src/retry.ts:2 retryWithBackoff ~ src/jobs.ts:1"]);

  await repository.cli(["cache", "clear"]);
  expect(await firstFor("basket")).toBe("shop/cart.ts");
  writeFileSync(join(repository.root, ".git/ctx/ctx-cache.db"), "garbage".repeat(1000));
  expect(await enricherFor(repository).index()).toMatchObject({ embedder: model, added: 4 });

  await repository.cli(["index", "--model", "lexical"]);
  expect(await firstFor("basket")).toBeUndefined();
});

test("new weights in the same folder give new vectors", async () => {
  const enricher = enricherFor(createRepository(FILES));
  const model = newModel();
  await enricher.index({ model });
  writeModel(model, { basket: [1, 0], sleep: [1, 0], cart: [0, 1] });
  expect(await enricher.status()).toMatchObject({ index: "behind", embedder: { name: model, dimensions: 2 } });
  expect((await enricher.search("basket"))[0].path).toBe("src/retry.ts");
});

test("when the model is gone, a review says so and goes on, and a search names the way out", async () => {
  const repository = createRepository(FILES);
  const enricher = enricherFor(repository);
  const model = newModel();
  await enricher.index({ model });
  rmSync(model, { recursive: true });
  repository.write({ "src/jobs.ts": RETRY_COPY });
  const uncached = await enricherFor(repository, { cache: false }).review({ base: "HEAD" });
  expect(await enricher.review({ base: "HEAD" })).toEqual({
    ...uncached,
    warnings: [expect.stringContaining("cannot be loaded")],
  });
  await expect(enricher.search("cart")).rejects.toThrow(/Cannot load the model .* ctx index --model/);
});

test("a model that does not load is not remembered", async () => {
  const repository = createRepository(FILES);
  const model = newModel();
  writeFileSync(join(model, "onnx/model.onnx"), "not a network");
  const { status, stderr } = await repository.cli(["index", "--model", model]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^ctx: Cannot load the model .*protobuf.*\n$/i)]);
  expect((await enricherFor(repository).status()).embedder).toEqual({ name: "lexical", dimensions: 192 });
});

test("a model that was downloaded before is used from the cache folder, wherever that is moved", async () => {
  const repository = createRepository(FILES);
  const [first, second] = [join(scratchFolder(), "cache"), join(scratchFolder(), "moved")];
  writeModel(join(first, "ctx-models/owner/model"), MEANINGS);
  await enricherFor(repository, { cacheDir: first }).index({ model: "owner/model" });
  renameSync(first, second);
  const moved = enricherFor(repository, { cacheDir: second });
  expect(await moved.status()).toMatchObject({ index: "current", embedder: { name: "owner/model", dimensions: 3 } });
});

test("a model with a newer format stamp loads, and one with too new an opset is told so", async () => {
  const load = (versions) => loadEmbedder(scratchFolder(), writeModel(scratchFolder(), MEANINGS, versions));
  expect([...(await (await load({ irVersion: 10, opset: 18 })).embedQuery("cart"))]).toEqual([127, 0, 0]);
  await expect(load({ irVersion: 10, opset: 21 })).rejects.toThrow("opset 18 or less");
});

import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { ContextEnricher } from "../../src/enricher.js";
import { createExample } from "../support/example.js";
import { scratchFolder } from "../support/repository.js";
import { connect } from "./client.js";

test("an answer starts with its signals, within 8,000 tokens unless the settings say otherwise", async () => {
  const { root, write } = createExample();
  const { call } = await connect(root);
  const text = await call("review");
  expect(text).toMatch(/^\{"schemaVersion":1,"signals":\[\{/);
  expect(JSON.parse(text).budget.limit).toBe(8000);
  expect(await call("review", { format: "markdown" })).toContain("<repository_data>\n# Signals\n");
  write({ ".repocontext.json": '{ "budget": 3000 }' });
  expect(JSON.parse(await call("review")).budget.limit).toBe(3000);
});

test("empty optional arguments count as absent, and are still listed with their types", async () => {
  const { client, call } = await connect(createExample().root);
  const empty = { range: "", commit: null, diff: " ", staged: false, paths: [""], format: "", budget: null };
  expect(await call("review", { base: "HEAD", ...empty })).toBe(await call("review", { base: "HEAD" }));
  expect(await call("search", { query: "user", language: "", kind: null, paths: [] })).toContain("getUserById");
  const [review, symbol] = (await client.listTools()).tools.map(({ inputSchema }) => inputSchema);
  expect([review.required, symbol.required]).toEqual([undefined, ["query"]]);
  expect(review.properties).toMatchObject({ paths: { type: "array" }, includeRelated: { type: "boolean" } });
});

test("an error names the tool's arguments, not flags", async () => {
  const { call } = await connect(createExample().root);
  await expect(call("review", { range: "main" })).rejects.toThrow("use `base` or `commit`; paths go in `paths`");
});

test("progress always rises, and a cancelled call stops its work", async () => {
  const { call } = await connect(createExample().root);
  const reports = [];
  await call("review", {}, { onprogress: (report) => reports.push(report) });
  expect(reports.map(({ message }) => message)).toContain("Checking for bugs");
  expect(reports.filter(({ progress }, at) => progress <= reports[at - 1]?.progress)).toEqual([]);

  const analyze = vi.spyOn(ContextEnricher.prototype, "analyze");
  const stop = new AbortController();
  await expect(call("review", {}, { signal: stop.signal, onprogress: () => stop.abort("enough") })).rejects.toThrow();
  await expect(analyze.mock.results[0].value).rejects.toBe("enough");
});

test("outside a repository it takes the client's first root that is one", async () => {
  const folder = scratchFolder();
  const roots = [folder, createExample().root].map((path) => ({ uri: pathToFileURL(path).href }));
  expect(await (await connect(folder, { roots })).call("review")).toContain("missing-await");
  await expect((await connect(folder)).call("review")).rejects.toThrow("ctx mcp -C DIR");
});

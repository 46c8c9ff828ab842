import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { countTokens } from "gpt-tokenizer/encoding/o200k_base";
import { expect, test } from "vitest";
import { createExample } from "../support/example.js";
import { CTX, TEST_ENV } from "../support/repository.js";
import { connect, connectOver } from "./client.js";

test("it offers four read-only tools", async () => {
  const { tools } = await (await connect(createExample().root)).client.listTools();
  expect(tools.map(({ name, annotations }) => [name, annotations.readOnlyHint])).toEqual([
    ["review", true],
    ["symbol", true],
    ["search", true],
    ["map", true],
  ]);
});

test("review and symbol answer as the command line does, even when called together", async () => {
  const { root, cli } = createExample();
  const args = [CTX, "mcp", "-C", root, "--budget", "7000"];
  const { call } = await connectOver(new StdioClientTransport({ command: process.execPath, args, env: TEST_ENV }));
  const answers = await Promise.all([call("review"), call("symbol", { query: "getUserById" })]);
  const printed = async (...words) => JSON.parse((await cli([...words, "--budget", "7000"])).stdout);
  expect(answers.map((text) => JSON.parse(text))).toEqual([
    await printed("review"),
    await printed("symbol", "getUserById"),
  ]);
  expect(await call("review", { format: "markdown" })).toMatch(
    /<repository_data>.*missing-await.*<\/repository_data>/s,
  );
});

test("every tool sees an edit made since its last call", async () => {
  const { root, write } = createExample({ applied: false });
  const { call } = await connect(root);
  for (const name of ["parseDuration", "readTimeSpan"]) {
    write({
      "src/time.ts": `export function ${name}(text: string): number {\n  return Number.parseInt(text, 10) * 1000;\n}\n`,
    });
    expect(JSON.parse(await call("review")).files).toMatchObject([{ path: "src/time.ts", symbols: [{ name }] }]);
    expect(JSON.parse(await call("symbol", { query: "src/time.ts:2" })).imports[0].name).toBe(name);
    expect(JSON.parse(await call("search", { query: name })).results[0].name).toBe(name);
  }
});

test.each([
  ["review", {}],
  ["symbol", { query: "getUserById" }],
  ["search", { query: "user" }],
  ["map", { format: "json" }],
])("%s keeps to the server's budget, or to the call's, and counts what it left out", async (name, args) => {
  const { call } = await connect(createExample().root, { budget: 400 });
  for (const [text, limit] of [
    [await call(name, args), 400],
    [await call(name, { ...args, budget: 250 }), 250],
  ]) {
    const { budget } = JSON.parse(text);
    expect(countTokens(text)).toBeLessThanOrEqual(limit);
    expect(budget.limit).toBe(limit);
    expect(budget.omitted).not.toEqual({});
  }
});

test("bad input is a tool error that names its cause, and the server carries on", async () => {
  const { call } = await connect(createExample().root);
  await expect(call("review", { base: "nowhere" })).rejects.toThrow("nowhere");
  await expect(call("review", { ranges: "a..b" })).rejects.toThrow("ranges");
  await expect(call("search", { query: "user", budget: 1 })).rejects.toThrow("too small");
  expect(await call("review")).toContain("missing-await");
});

test("when its input ends, it answers what was asked and exits, having printed nothing else", () => {
  const request = { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "review", arguments: {} } };
  const { status, stdout } = createExample().ctx(["mcp"], { input: `${JSON.stringify(request)}\n` });
  expect([status, JSON.parse(stdout).id]).toEqual([0, 1]);
});

import { join } from "node:path";
import { inflateRawSync } from "node:zlib";
import { expect, test } from "vitest";
import { ContextEnricher } from "../../src/index.js";
import { Sqlite } from "../../src/store/sqlite.js";
import { builtOnce, createRepository } from "../support/repository.js";

const PACKAGE = "node_modules/money/index.d.ts";
const cart = (call) =>
  `import { round } from "money";\nimport { price } from "./price";\nexport function total() {\n  return ${call};\n}\n`;

const shop = builtOnce(() => {
  const repo = createRepository({
    ".gitignore": "node_modules\n.repocontext*\n",
    "src/price.ts": "export function price(rate: number) {\n  return rate;\n}\n",
    "src/cart.ts": cart("price(1)"),
    "src/page.ts": 'import { total } from "./cart";\ntotal();\n',
  });
  repo.write({ "src/cart.ts": cart("round(price())") });
  return repo;
});

async function review({ root }, options = {}, request = {}) {
  const result = await new ContextEnricher({ root, ...options }).analyze({ base: "HEAD", ...request });
  return { ...result, ...(await result.fit()), wasResolved: "resolve" in result.stats.times };
}

test("a repeated review resolves nothing, and gives the same pack, code frames and counts", async () => {
  const repo = shop();
  const [first, second] = [await review(repo), await review(repo, { failOn: ["argument-count"] })];
  expect([first.wasResolved, second.wasResolved]).toEqual([true, false]);
  expect(second.text).toBe(first.text);
  expect(second.failOn).toEqual(["argument-count"]);
  expect(second.signals).toMatchObject([{ rule: "argument-count", path: "src/cart.ts", line: 4 }]);
  expect(second.sourceLine("src/cart.ts", 4)).toBe("  return round(price());");
  expect(second.stats).toMatchObject({ parsed: 0, cacheHits: first.stats.parsed });
});

const INSTALLED = {
  "node_modules/money/package.json": '{ "name": "money", "types": "index.d.ts" }',
  [PACKAGE]: "export declare function round(amount: number): number;\n",
};
const CHANGES = {
  "a file outside the change is committed": (repo) => {
    repo.write({ "src/price.ts": "export function price(rate = 1) {\n  return rate;\n}\n" });
    repo.git("commit", "--quiet", "--message", "Default", "src/price.ts");
  },
  "a file outside the reviewed paths is edited": (repo) => repo.write({ "src/page.ts": "export const none = 1;\n" }),
  "a package is installed": (repo) => repo.write(INSTALLED),
  "the ignore file is written": (repo) => repo.write({ ".repocontextignore": "src/page.ts\n" }),
  "the settings are written": (repo) => repo.write({ ".repocontext.json": '{ "maxImportDepth": 0 }' }),
};

test.each(Object.entries(CHANGES))("a review is made anew after %s", async (_, change) => {
  const [repo, request] = [shop(), { paths: ["src/cart.ts"] }];
  const before = await review(repo, {}, request);
  change(repo);
  const after = await review(repo, {}, request);
  expect(after.text).not.toBe(before.text);
  expect(after.text).toBe((await review(repo, { cache: false }, request)).text);
});

test("a review is made anew after a package is upgraded, for another intent, and after indexing", async () => {
  const repo = shop();
  repo.write(INSTALLED);
  await review(repo);
  repo.write({ [PACKAGE]: "export declare function round(cents: bigint): bigint;\n" });
  expect((await review(repo)).text).toContain("cents: bigint");
  expect((await review(repo, {}, { intent: "Round the total" })).pack.intent).toBe("Round the total");
  await new ContextEnricher({ root: repo.root }).index();
  expect((await review(repo)).wasResolved).toBe(true);
});

test("the review that is kept holds no secret", async () => {
  const [repo, token] = [shop(), `ghp_${"a1B2".repeat(9)}`];
  repo.write({ "notes.txt": `token ${token}\n` });
  expect((await review(repo)).text).toContain("[masked secret]");
  const database = new Sqlite(join(repo.root, ".git/ctx/ctx-cache.db"));
  const [[stored]] = database.rows("SELECT value FROM entries WHERE key LIKE '%:review:%'");
  database.close();
  const kept = inflateRawSync(Buffer.from(stored).subarray(8)).toString();
  expect(kept).toContain("token [masked secret]");
  expect(kept).not.toContain(token);
});

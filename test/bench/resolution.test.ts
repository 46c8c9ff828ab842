import { expect, test } from "vitest";
import { scoreCallers, scoreDefinitions } from "../../bench/suites/resolution/score.mjs";

test("a definition is found only under its own path and name", () => {
  const definitions = ["load", "save", "User"].map((name) => ({ targets: [{ path: "a.ts", name }] }));
  const pack = {
    files: [],
    imports: [
      { path: "a.ts", name: "load" },
      { path: "b.ts", name: "save" },
    ],
    typeDefinitions: [{ path: "a.ts", name: "User" }],
  };
  expect(scoreDefinitions({ definitions }, pack).map(({ found }) => found)).toEqual([true, false, true]);
});

test("only proven sites in other files count for or against a pack's callers", () => {
  const uses = [{ path: "found.ts" }, { path: "possible.ts" }, { path: "missed.ts" }];
  const truth = { functions: [{ path: "a.ts", name: "get", container: "Store", uses }] };
  const sites = ["a.ts", "found.ts", "found.ts", "wrong.ts", "page.vue"].map((path) => ({ path }));
  const callers = [
    { path: "a.ts", name: "get", container: "Store", sites: [...sites, { path: "possible.ts", possible: true }] },
    { path: "a.ts", name: "get", container: "Cache", sites: [{ path: "missed.ts" }] },
  ];
  const score = scoreCallers(truth, { dependencies: { callers } }, (path) => path.endsWith(".ts"));
  expect(score.expected.map(({ path, found }) => [path, found])).toEqual([
    ["found.ts", true],
    ["possible.ts", false],
    ["missed.ts", false],
  ]);
  expect(score.claimed.map(({ path, right }) => [path, right])).toEqual([
    ["found.ts", true],
    ["wrong.ts", false],
  ]);
  expect(score.unjudged).toBe(1);
});

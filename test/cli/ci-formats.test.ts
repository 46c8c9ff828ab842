import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planReview } from "../../src/cli/review-plan.js";
import { countTokens } from "../../src/pack/tokens.js";
import { builtOnce, createRepository } from "../support/repository.js";
import { sarifErrors } from "../support/sarif.js";

const times = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const resultsOf = ({ stdout }) => JSON.parse(stdout).runs[0].results;
const fingerprints = (results) => results.map((result) => result.partialFingerprints.primaryLocationLineHash);

/** A change to one signature that breaks `count` calls in another file. */
const brokenCallers = builtOnce((count) => {
  const calls = times(count, (index) => `export const v${index} = send(${index});`);
  const repository = createRepository({
    "send.ts": "export const a = 1;\n\nexport function send(\n  to: number,\n) {\n  return to;\n}\n",
    "use.ts": `import { send } from "./send";\n${calls}`,
  });
  repository.write({
    "send.ts": "export const a = 2;\n\nexport function send(\n  to: number,\n  how: string,\n) {\n  return to;\n}\n",
  });
  return repository;
});

describe("sarif", () => {
  test("holds every signal, each with its own fingerprint, unless --budget says otherwise", async () => {
    const { cli, write } = brokenCallers(150);
    write({ ".repocontext.json": '{ "budget": 2000 }' });
    const whole = await cli(["review", "--format", "sarif"]);
    expect(sarifErrors(JSON.parse(whole.stdout))).toEqual([]);
    expect(new Set(fingerprints(resultsOf(whole))).size).toBe(150);
    expect(countTokens((await cli(["review", "--format", "sarif", "--budget", "3000"])).stdout)).toBeLessThanOrEqual(
      3000,
    );
  });

  test("puts a broken caller at the edit that broke it, and keeps its fingerprint when lines move", async () => {
    const { cli, root, git, write } = brokenCallers(1);
    const [result] = resultsOf(await cli(["review", "--format", "sarif"]));
    expect(result.locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: "send.ts" },
      region: { startLine: 5, startColumn: 3, endLine: 5, endColumn: 15 },
    });
    expect(result.message.text).toMatch(/^At \[use\.ts:2\]\(1\): `send` .* See \[send\.ts:3\]\(2\)\.$/);

    write({ "use.ts": `// moved\n${readFileSync(join(root, "use.ts"), "utf8")}` });
    git("commit", "--quiet", "--message", "Move", "use.ts");
    expect(fingerprints(resultsOf(await cli(["review", "--format", "sarif"])))).toEqual(fingerprints([result]));
  });

  test("puts the use of a removed definition where that was, going by its old line", async () => {
    const [first, last] = [times(20, (index) => `export const a${index} = 1;`), "export const kept = 1;\n"];
    const { cli, write } = createRepository({
      "lib.ts": `${first}export const gone = 1;\n${last}`,
      "use.ts": 'import { gone } from "./lib";\nconsole.log(gone);\n',
    });
    write({
      "lib.ts": `export const top = 1;\n${first.split("\n").slice(10).join("\n")}export const renamed = 1;\n${last}`,
    });
    const [{ locations }] = resultsOf(await cli(["review", "--format", "sarif"]));
    expect(locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: "lib.ts" },
      region: { startLine: 12 },
    });
  });
});

test("markdown fits a GitHub comment, unless --budget says otherwise", async () => {
  const { cli, write } = createRepository({ "start.txt": "" });
  const text = times(12, () => "International organization responsibilities understanding communication");
  write(Object.fromEntries(Array.from({ length: 120 }, (_, index) => [`${index}.txt`, text])));
  const lengthWith = async (...flags) => (await cli(["review", "--format", "markdown", ...flags])).stdout.length;
  expect(await lengthWith("--budget", "16000")).toBeGreaterThan(65_536);
  expect(await lengthWith()).toSatisfy((length) => length > 55_000 && length <= 65_536);
});

describe("--also", () => {
  test("writes what each format would be on its own", async () => {
    const { cli, root } = brokenCallers(3);
    const formats = ["markdown", "sarif", "text"];
    const also = formats.flatMap((format) => ["--also", `${format}=.git/${format}`]);
    const { status, stdout } = await cli(["review", "--format", "github", "--fail-on", "any", ...also]);
    expect([status, stdout]).toEqual([1, expect.stringMatching(/^::error /)]);
    for (const format of formats) {
      const alone = (await cli(["review", "--format", format, "--fail-on", "any"])).stdout;
      expect(readFileSync(join(root, ".git", format), "utf8")).toBe(alone);
    }
  });

  test("--budget bounds each output that holds context, and cuts no annotation", async () => {
    const { cli, root } = brokenCallers(30);
    const also = ["--also", "github=-", "--also", "markdown=.git/markdown"];
    const { stdout } = await cli(["review", "--budget", "400", "-o", ".git/json", ...also]);
    expect(stdout.match(/^::warning file=/gm)).toHaveLength(30);
    for (const file of [".git/json", ".git/markdown"]) {
      expect(countTokens(readFileSync(join(root, file), "utf8"))).toBeLessThanOrEqual(400);
    }
  });

  test.each([
    [["--also", "html=a"], "FORMAT=FILE"],
    [["--also", "sarif="], "FORMAT=FILE"],
    [["--also", "sarif=-"], "Two outputs would go to standard output"],
    [["--also", "sarif=a", "-o", "./a"], "Two outputs"],
    [["--head", "HEAD", "--staged"], "each name a change"],
    [["--head", "nowhere"], "Unknown revision"],
  ])("%j is exit 2", async (flags, cause) => {
    const { status, stderr } = await createRepository({ a: "a\n" }).cli(["review", ...flags]);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
  });

  test("related code is searched for only when some format prints it", () => {
    const searches = (format) =>
      planReview({ format: "github" }, "json", [{ format, file: "a" }]).options.includeRelated;
    expect([searches("sarif"), searches("markdown")]).toEqual([false, undefined]);
  });
});

import { expect, it } from "vitest";
import { utf16 } from "../support/changes.js";
import { createRepository } from "../support/repository.js";

const DB = "export async function getUser(id: string): Promise<string | null> {\n  return id || null;\n}\n";
const app = (body) =>
  `import { getUser } from "./db";\n\n// café\nexport async function show(id: string) {\n  ${body}\n}\n`;
const [BEFORE, AFTER] = [app("return id;"), app('return "é" + (await getUser(id));')];

async function packOf(repo, args, input?) {
  const { stdout, status, stderr } = await repo.cli(["review", "--no-cache", ...args], { input });
  expect([status, stderr]).toEqual([0, ""]);
  return { ...JSON.parse(stdout), source: undefined, intent: undefined };
}

function changed(encode) {
  const repo = createRepository({ "db.ts": encode(DB), "app.ts": encode(BEFORE) });
  repo.commit({ "app.ts": encode(AFTER) });
  return repo;
}

it.each([
  ["CRLF with a byte-order mark", (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", utf16],
  ["Latin-1", (text) => Buffer.from(text, "latin1")],
])("gives the same pack for sources and patches in %s", async (_name, encode) => {
  const plain = changed((text) => text);
  const expected = await packOf(plain, ["--commit", "HEAD"]);
  expect(expected.imports).toMatchObject([{ name: "getUser", path: "db.ts", nullable: true }]);
  expect(await packOf(changed(encode), ["--commit", "HEAD"])).toEqual(expected);

  const patch = encode(plain.git("show", "-U0"));
  plain.git("checkout", "-q", "HEAD~1");
  expect(await packOf(plain, ["-"], patch)).toEqual(expected);
});

it("exits 2 on a patch that is cut off, naming the line", async () => {
  const repo = changed((text) => text);
  const input = repo.git("diff", "HEAD~1").split("\n").slice(0, 7).join("\n");
  expect(await repo.cli(["review", "-"], { input })).toMatchObject({
    status: 2,
    stdout: "",
    stderr: "ctx: Line 7 of the patch: it is cut off inside a hunk. Make the patch again with git diff.\n",
  });
});

import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { createExample } from "../support/example.js";
import { copyProject, run } from "../support/project-copy.js";
import { scratchFolder } from "../support/repository.js";

/** An install may compile hnswlib-node more than once. */
const timeout = 900_000;

async function expectToReviewTheExample(bin) {
  const { root, ctx } = createExample();
  const output = await run(root, bin, "review");
  expect(JSON.parse(output).imports).toContainEqual(
    expect.objectContaining({ name: "getUserById", async: true, nullable: true }),
  );
  expect(output).toBe(ctx(["review", "--no-cache"]).stdout);
  expect(await run(root, bin, "doctor")).toMatch(/^ok +cache/m);
}

const CONSUMER = `import { ContextEnricher, type Pack } from "repocontext";
const enricher = new ContextEnricher({ root: ".", budget: 2000 });
const pack: Pack = await enricher.review({ base: "HEAD" });
// @ts-expect-error: it fails only while the pack has real types
pack.files[0]?.nonsense;
await enricher.close();
console.log(pack.files.map((file) => file.path).join());
`;

test("the tarball gives a working command, and a library whose types need nothing else", { timeout }, async () => {
  const [project, consumer] = [copyProject(), scratchFolder()];
  symlinkSync(resolve("node_modules"), join(project, "node_modules"));
  const [{ filename }] = JSON.parse(await run(project, "npm", "pack", "--json"));
  writeFileSync(join(consumer, "package.json"), '{ "type": "module" }');
  // With no install scripts, as under pnpm or on a machine with no compiler.
  await run(consumer, "npm", "install", "--ignore-scripts", join(project, filename));
  await expectToReviewTheExample(join(consumer, "node_modules/.bin/ctx"));

  const installed = join(consumer, "node_modules/repocontext");
  expect(readdirSync(installed).filter((name) => name !== "README.md")).toEqual([
    "LICENSE",
    "bin",
    "dist",
    "grammars",
    "package.json",
  ]);
  expect(readFileSync(join(installed, "dist/THIRD-PARTY-LICENSES.txt"), "utf8")).toMatch(
    /^commander .*^typescript: Copyright/ms,
  );

  writeFileSync(join(consumer, "use.ts"), CONSUMER);
  const tsc = resolve("node_modules/typescript/bin/tsc");
  await run(consumer, process.execPath, tsc, "--strict", "--module", "nodenext", "--target", "es2022", "use.ts");
  expect(await run(createExample().root, process.execPath, join(consumer, "use.js"))).toBe("src/auth/sessions.ts\n");
});

test("a git URL installs into a project", { timeout }, async () => {
  const consumer = scratchFolder();
  writeFileSync(join(consumer, "package.json"), "{}");
  await run(consumer, "npm", "install", `git+file://${copyProject()}`);
  await expectToReviewTheExample(join(consumer, "node_modules/.bin/ctx"));
});

test("a git URL is refused for a global install, and installs once it is packed", { timeout }, async () => {
  const [prefix, url] = [scratchFolder(), `git+file://${copyProject()}`];
  const install = (source) => run(prefix, "npm", "install", "--global", "--prefix", prefix, source);
  await expect(install(url)).rejects.toThrow("Pack it first");
  await install(`./${(await run(prefix, "npm", "pack", "--silent", url)).trim()}`);
  await expectToReviewTheExample(join(prefix, "bin/ctx"));
});

test("a clone with no packages yet installs globally", { timeout }, async () => {
  const prefix = scratchFolder();
  await run(copyProject(), "npm", "install", "--global", "--install-links", "--prefix", prefix, ".");
  await expectToReviewTheExample(join(prefix, "bin/ctx"));
});

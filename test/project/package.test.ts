import { execFile } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { createExample } from "../support/example.js";
import { copyProject, NPM_ENV } from "../support/project-copy.js";
import { scratchFolder } from "../support/repository.js";

/** An install may compile hnswlib-node more than once. */
const timeout = 900_000;

async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env: NPM_ENV })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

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

// npm prepares the clone by installing it into the very folder that it is still unpacking dependencies into. On a busy
// machine the two collide, before any code of ours has run.
test("a git URL installs globally", { timeout, retry: 2 }, async () => {
  const prefix = scratchFolder();
  await run(prefix, "npm", "install", "--global", "--install-links", "--prefix", prefix, `git+file://${copyProject()}`);
  await expectToReviewTheExample(join(prefix, "bin/ctx"));
});

test("the lock file names no host, and no install script but these, none of which fetches a binary", () => {
  const packages = Object.entries(JSON.parse(readFileSync("package-lock.json", "utf8")).packages);
  expect(packages.filter(([, { resolved }]) => resolved)).toEqual([]);
  const scripted = packages.filter(([, { hasInstallScript, os }]) => hasInstallScript && !os).map(([path]) => path);
  expect(scripted).toEqual(["node_modules/esbuild", "node_modules/hnswlib-node", "node_modules/protobufjs"]);
});

test("npm run example reviews the example", async () => {
  const { files } = JSON.parse(await run(".", "npm", "run", "--silent", "example"));
  expect(files.map(({ path }) => path)).toEqual(["src/auth/sessions.ts"]);
});

import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createExample } from "../support/example.js";
import { runCli, runCtx, scratchFolder } from "../support/repository.js";
import { runShell } from "../support/shell.js";

/** The help of a command and of every command under it. */
async function helpPages(command = []) {
  const { stdout } = await runCli([...command, "--help"]);
  const listing = /^Commands:\n(.*?)\n\n/ms.exec(stdout)?.[1] ?? "";
  const names = [...listing.matchAll(/^ {2}(?!help)(\w+)/gm)].map((match) => match[1]);
  const pages = [{ name: ["ctx", ...command].join(" "), help: stdout }];
  for (const name of names) pages.push(...(await helpPages([...command, name])));
  return pages;
}

test("every command's help has examples, and the manual names every command and flag", async () => {
  const pages = await helpPages();
  expect(pages.map(({ name }) => name)).toContain("ctx hook install");
  const manual = readdirSync("docs")
    .filter((page) => page.endsWith(".md"))
    .map((page) => readFileSync(join("docs", page), "utf8"))
    .join("\n");
  for (const { name, help } of pages) {
    expect(help, name).toMatch(/\nExamples:\n.*\n {2}.*ctx /);
    expect(manual).toContain(name);
    for (const [flag] of help.matchAll(/(?<=^ {2}(-\w, )?)--[\w-]+/gm)) expect(manual, name).toContain(flag);
  }
});

test.each(["--version", "-V"])("%s prints the package's version", (flag) => {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(runCtx([flag])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test("a damaged install is exit 3 in two lines, never exit 1 or a stack trace", () => {
  const copy = scratchFolder();
  const review = () => runShell(`node '${copy}/bin/ctx.js' review --budget 300`, { cwd: createExample().root });
  for (const part of ["bin", "grammars", "package.json"]) cpSync(part, join(copy, part), { recursive: true });
  expect(review()).toMatchObject({ status: 3, stderr: expect.stringMatching(/^ctx: cannot start: .*\n.*\n$/) });
  cpSync("dist", join(copy, "dist"), { recursive: true, filter: (file) => !file.endsWith(".bin") });
  expect(review()).toMatchObject({ status: 3, stderr: expect.stringMatching(/^ctx: internal fault: .*\n.*\n$/) });
});

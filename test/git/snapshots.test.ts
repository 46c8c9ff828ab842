import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { describe, expect, it, vi } from "vitest";
import { Scanner } from "../../src/git/scanner.js";
import { changeIn, isolateEnvironment, open, utf16 } from "../support/changes.js";
import { createRepository, scratchFolder, TEST_ENV } from "../support/repository.js";

isolateEnvironment();

describe("grep", () => {
  const FILES = {
    "plain.ts": "getUser(id); users; user_name; import './user-service';\n",
    "dollar.ts": "const user$ = $user;\n",
    "marked.ts": "\uFEFFgetUser",
    "wide.ts": utf16("getUser(名前);\r\n"),
    "latin.ts": Buffer.from("caf\xe9 = 1;\n", "latin1"),
    "unicode.tsx": "café(名前, id);\n",
    "video.ts": Buffer.from("\0\x01 getUser"),
    "big.ts": "getUser\n".repeat(600_000),
    "notes.md": "getUser\n",
  };
  const EXPECTED = new Map([
    ["getUser", ["marked.ts", "plain.ts", "wide.ts"]],
    ["user", ["dollar.ts", "plain.ts"]],
    ["user$", ["dollar.ts"]],
    ["id", ["plain.ts", "unicode.tsx"]],
    ["café", ["latin.ts", "unicode.tsx"]],
    ["名前", ["unicode.tsx", "wide.ts"]],
    ["/user-service", ["plain.ts"]],
    ["user-serv", []],
    ["get.*", []],
  ]);

  it("gives one answer on every kind of snapshot, for few terms or thousands", async () => {
    const repo = createRepository({ ".gitattributes": "*.ts -diff\n" });
    const repository = await open(repo.root);
    const filler = Array.from({ length: 2000 }, (_, index) => `absent${index}`);
    const check = async (snapshot) => {
      const grep = (terms) => snapshot.grep(terms, [".ts", ".tsx"]);
      expect(await grep([...EXPECTED.keys()])).toEqual(EXPECTED);
      expect(await grep(["getUser"])).toEqual(new Map([...EXPECTED].slice(0, 1)));
      expect(await grep([...EXPECTED.keys(), ...filler])).toEqual(
        new Map([...EXPECTED, ...filler.map((term) => [term, []])]),
      );
    };
    repo.write(FILES);
    await check(await repository.workingTree());
    const commit = repo.commit();
    await check(await repository.workingTree());
    await check(await repository.snapshotAt("HEAD"));
    repo.write({ "plain.ts": "nothing\n", "wide.ts": null, "new.ts": "getUser\n" });
    await check((await changeIn(repo.root)).base);
    await check((await changeIn(repo.root, { staged: true })).head);
    repo.commit();
    await check(await repository.snapshotAt(commit));
  });

  it("agrees with a regular expression on random texts", () => {
    const word = fc.stringMatching(/^[ab_1]{1,11}$/);
    const separator = fc.constantFrom(" ", ".", "\n", "$", "é", "-");
    fc.assert(
      fc.property(
        fc.array(fc.tuple(word, separator), { minLength: 1 }),
        fc.array(word),
        fc.nat(),
        (pieces, others, pick) => {
          const text = pieces.flat().join("").slice(0, -1);
          const at = pick % pieces.length;
          const terms = [pieces[at][0], ...others, [...pieces[at], pieces[at + 1]?.[0] ?? "b"].join("")];
          const scanner = new Scanner(terms);
          const expected = terms.filter((term) => new RegExp(`\\b${term.replace(/[.$]/, "\\$&")}\\b`).test(text));
          expect(scanner.scan(scanner.buffer.write(text))).toEqual(new Set(expected));
        },
      ),
      { seed: 1, numRuns: 1500 },
    );
  });

  it("carries on past an object that is lost", async () => {
    const repo = createRepository({ "a.ts": "word a\n", "b.ts": "word b\n", "c.ts": "word c\n" });
    const id = repo.git("rev-parse", "HEAD:b.ts").trim();
    repo.write({ "a.ts": null, "b.ts": null, "c.ts": null });
    rmSync(join(repo.root, ".git/objects", id.slice(0, 2), id.slice(2)));
    repo.write({ [`.git/objects/${id.slice(0, 2)}/${id.slice(2)}`]: "garbled" });
    const snapshot = await (await open(repo.root)).snapshotAt("HEAD");
    expect((await snapshot.grep(["word"], [".ts"])).get("word")).toEqual(["a.ts", "c.ts"]);
    const change = await changeIn(repo.root);
    expect(change.files.map(({ hunks }) => hunks.length)).toEqual([1, 0, 1]);
    expect(change.warnings).toEqual(["Git lacks a version of b.ts, so it has no hunks. Fetch it, or run git fsck."]);
    await expect(changeIn(repo.root, { paths: ["b.ts"] })).rejects.toThrow("Git lacks a version of every changed file");
  });
});

describe("a long-lived repository", () => {
  it("sees later edits and commits, while earlier snapshots stay as they were", async () => {
    const repo = createRepository({ "a.ts": "one\n" });
    const repository = await open(repo.root);
    const first = await repository.snapshotAt("HEAD");
    expect(await first.read("a.ts")).toBe("one\n");
    repo.write({ "a.ts": "two\n" });
    const second = await repository.workingTree();
    repo.commit({ "a.ts": "six\n" });
    repo.git("gc", "-q");
    const snapshots = [first, second, await repository.snapshotAt("HEAD"), await repository.workingTree()];
    expect(await Promise.all(snapshots.map((each) => each.read("a.ts")))).toEqual(["one\n", "two\n", "six\n", "six\n"]);
  });

  it.each(["ends by itself", "SIGINT", "SIGKILL"])("that is never closed leaves no child: %s", async (ending) => {
    const repo = createRepository({ "a.ts": "text" });
    const script = join(scratchFolder(), "user.cjs");
    const contents = `import { Repository } from "./src/git/repository.js";
      import childProcess from "node:child_process";
      const { spawn } = childProcess;
      const children = [];
      childProcess.spawn = (...args) => children[children.push(spawn(...args)) - 1];
      Repository.open(".").then((repository) => repository.snapshotAt("HEAD")).then((tree) => tree.read("a.ts"))
        .then((text) => {
          const running = children.filter((child) => child.exitCode === null);
          console.log(text, ...running.flatMap((child) => [child.spawnargs.at(-1), String(child.pid)]));
        });
      ${ending.startsWith("SIG") ? "setInterval(() => {}, 1000);" : ""}`;
    buildSync({
      stdin: { contents, resolveDir: process.cwd() },
      bundle: true,
      platform: "node",
      outfile: script,
      logLevel: "error",
    });

    const node = spawn(process.execPath, [script], { cwd: repo.root, env: TEST_ENV });
    const closed = once(node, "close");
    const [text, command, pid] = String(await once(node.stdout, "data"))
      .trim()
      .split(" ");
    expect([text, command]).toEqual(["text", "--batch"]);
    if (ending.startsWith("SIG")) node.kill(ending);
    await closed;
    await vi.waitFor(() => expect(isRunning(pid)).toBe(false), { timeout: 60_000 });
  });
});

/** A process that has ended stays listed until its new parent collects it, which in a container may be never. */
function isRunning(pid) {
  try {
    process.kill(Number(pid), 0);
    return process.platform !== "linux" || !readFileSync(`/proc/${pid}/stat`, "utf8").includes(") Z ");
  } catch {
    return false;
  }
}

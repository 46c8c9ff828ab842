import { execFileSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { ContextEnricher } from "../../src/index.js";
import { printedLines } from "../../src/pack/printed-lines.js";
import { packSchema } from "../../src/pack/schema.js";
import { renderer } from "../../src/render/formats.js";
import { referenceCount, times } from "../support/drafts.js";
import { createRepository } from "../support/repository.js";
import { callersIn, reviewOf } from "../support/review.js";

/** Lines that nothing links to, to put distance between those that matter. */
const filler = (count, line = (index) => `  void ${index};`) => times(count, line).join("\n");
const spacer = (count) => times(count, (index) => `function idle${index}() {\n  return ${index};\n}`).join("\n");

/** The reasons of the excerpt that holds some code, as "link name", with "?" for a possible link. */
function reasonsAt(pack, code) {
  const excerpt = pack.relatedCode.find(({ text }) => text.includes(code));
  return excerpt?.why.map(({ link, name, possible }) => `${link} ${name}${possible ? "?" : ""}`);
}

describe("links", () => {
  it("shows the far end of the enclosing function, where the same variable is set", async () => {
    const pack = await reviewOf(
      `//- a.ts\nexport function run(job) {\n  const retries = job.urgent ? 0 : 3;\n${filler(90)}\n+  schedule(10 / retries);\n}`,
    );
    expect(reasonsAt(pack, "job.urgent ? 0 : 3")?.[0]).toMatch(/^enclosing /);
  });

  it("shows a long callee's body, and what that calls", async () => {
    const pack = await reviewOf(`//- clamp.ts\nexport function clampAmount(amount) {\n  return Math.max(0, amount);\n}
//- pay.ts\nimport { clampAmount } from "./clamp";\nexport function charge(amount) {\n${filler(20)}\n  return clampAmount(amount);\n}
//- a.ts\nimport { charge } from "./pay";\nexport function refund() {\n+  charge(-5);\n}`);
    expect(reasonsAt(pack, "return clampAmount(amount)")).toEqual(["callee charge"]);
    expect(reasonsAt(pack, "Math.max(0, amount)")).toEqual(["callee clampAmount"]);
    expect(pack.relatedCode.flatMap(({ why }) => why.map(({ from }) => from))).toContainEqual({
      path: "a.ts",
      line: 3,
    });
  });

  it("shows what the change stopped calling", async () => {
    const pack = await reviewOf(`//- labels.py\ndef drop_empty(labels):\n    return [each for each in labels if each]
//- a.py\nimport labels\n\ndef send(items):\n-    items = labels.drop_empty(items)\n    return items`);
    expect(reasonsAt(pack, "for each in labels")).toEqual(["callee drop_empty"]);
  });

  it("shows what a caller does with the result, and that caller's caller", async () => {
    const pack =
      await reviewOf(`//- a.ts\nexport function findOwner() {\n-  return new Owner();\n+  return undefined;\n}
//- b.ts\nimport { findOwner } from "./a";\nexport function ownerLabel() {\n  const owner = findOwner();\n${filler(25)}\n  return owner.name;\n}
//- c.ts\nimport { ownerLabel } from "./b";\nexport function page() {\n  return ownerLabel().trim();\n}`);
    expect(reasonsAt(pack, "return owner.name")).toContain("caller findOwner");
    expect(reasonsAt(pack, "ownerLabel().trim()")).toEqual(["caller ownerLabel"]);
  });

  it("shows a caller that is a statement at the top of a script", async () => {
    const pack = await reviewOf(`//- a.py\ndef load_rows():\n-    return []\n+    return None
//- b.py\nfrom a import load_rows\n\nfor row in load_rows():\n    print(row)`);
    expect(reasonsAt(pack, "for row in load_rows()")).toContain("caller load_rows");
  });

  it("gives both reasons where a caller also shares the state", async () => {
    const pack =
      await reviewOf(`//- a.py\nclass Up:\n    def done(self):\n-        return True\n+        return not self.pending_parts
//- b.py\nfrom a import Up\n\n\ndef publish(up: Up):\n    if up.done():\n        up.pending_parts.clear()`);
    expect(reasonsAt(pack, "up.done()").sort()).toEqual(["caller done", "shared-state pending_parts?"]);
  });

  it("shows the far writer of a field, and not its namesake in another class", async () => {
    const pack =
      await reviewOf(`//- a.ts\nexport class Channel {\n  queue: string[] | null = [];\n  flush() {\n+    return this.queue!.length;\n  }
${times(30, (index) => `  idle${index}() {\n    return ${index};\n  }`).join("\n")}\n  shut() {\n    this.queue = null;\n  }\n}
//- b.ts\nexport class Printer {\n  queue: string[] = [];\n  wipe() {\n    this.queue = ["blank"];\n  }\n}`);
    expect(reasonsAt(pack, "this.queue = null")).toEqual(["shared-state queue"]);
    expect(pack.relatedCode.map(({ path }) => path)).not.toContain("b.ts");
  });

  it("shows another override of a changed method", async () => {
    const pack = await reviewOf(`//- Buffer.java\nabstract class Buffer {\n  abstract int freeBytes();\n}
//- Pooled.java\nclass Pooled extends Buffer {\n  int size, used;\n  int freeBytes() {\n    return size - used;\n  }\n}
//- Direct.java\nclass Direct extends Buffer {\n  int freeBytes() {\n-    return 0;\n+    return 64;\n  }\n}`);
    expect(reasonsAt(pack, "size - used")?.[0]).toBe("sibling freeBytes");
  });

  it("takes two subclasses' helpers of one name for two things", async () => {
    const plugin = (name, mark) =>
      `//- ${name}.ts\nimport { Plugin } from "./base";\nexport class ${name} extends Plugin {\n  start() {\n    this.paint();\n  }\n  paint() {\n${mark}    return "${name}";\n  }\n}`;
    const pack = await reviewOf(`//- base.ts\nexport class Plugin {}\n${plugin("Own", "+")}\n${plugin("Other", "")}`);
    expect(pack.relatedCode.map(({ path }) => path)).not.toContain("Other.ts");
  });

  it("follows a setting under the name that it is handed on by", async () => {
    const pack = await reviewOf(`//- a.py\ndef load(config, raw):\n+    config.ignore_globs = raw.get("x")
//- main.py\ndef run(config):\n    return walk(\n        skip_patterns=config.ignore_globs,\n    )
//- scan.py\ndef scan(options):\n    return options.skip_patterns or ["**"]`);
    expect(reasonsAt(pack, 'or ["**"]')).toEqual(["shared-state skip_patterns?"]);
  });

  it("follows a changed function to the calls of the field that holds it", async () => {
    const pack =
      await reviewOf(`//- a.go\npackage a\n\nfunc relabelSample(s string) string {\n-\treturn ""\n+\treturn s\n}
//- wire.go\npackage a\n\nfunc wire() Loop {\n\treturn Loop{\n\t\tsampleMutator: func(s string) string {\n\t\t\treturn relabelSample(s)\n\t\t},\n\t}\n}
//- loop.go\npackage a\n\ntype Loop struct {\n\tsampleMutator func(string) string\n}\n\nfunc (l Loop) run() bool {\n\tkept := l.sampleMutator("up")\n${filler(25, (index) => `\t_ = ${index}`)}\n\treturn kept == ""\n}`);
    expect(reasonsAt(pack, 'kept == ""')?.[0]).toMatch(/^caller sampleMutator/);
  });

  it("puts first what the intent speaks of", async () => {
    const helper = (name) => `export function ${name}() {\n${filler(20)}\n}`;
    const repository = createRepository({
      "sendInvoice.ts": helper("sendInvoice"),
      "closeSocket.ts": helper("closeSocket"),
    });
    repository.write({
      "a.ts": `import { closeSocket } from "./closeSocket";\nimport { sendInvoice } from "./sendInvoice";\ncloseSocket();\nsendInvoice();\n`,
    });
    const firstFor = async (intent) => {
      const review = await new ContextEnricher({ root: repository.root }).analyze({ base: "HEAD", intent });
      return (await review.fit()).pack.relatedCode[0].path;
    };
    expect(await firstFor("Send invoices sooner")).toBe("sendInvoice.ts");
    expect(await firstFor("Close idle sockets")).toBe("closeSocket.ts");
  });

  it("follows a key into any text file, under another spelling too, and to a near miss", async () => {
    const pack = await reviewOf(`//- a.py\ndef report(stats):\n+    return stats["finished_time"], stats["max_age"]
//- writer.py\ndef close(stats, now):\n    stats["finish_time"] = now
//- deploy.yaml\ncache:\n  max-age: never`);
    expect(reasonsAt(pack, '"finish_time"] = now')).toEqual(["same-text finished_time?"]);
    expect(reasonsAt(pack, "max-age: never")).toEqual(["same-text max_age?"]);
  });

  it.each([
    ["rb", "def reap_workers\n  @pool.clear\nend", "def stop\n+  reap_workers\nend"],
    ["c", "void reap_workers(void)\n{\n  pool.clear = 1;\n}", "void stop(void)\n{\n+  reap_workers();\n}"],
    ["ex", "def reap_workers(pool) do\n  pool.clear\nend", "def stop(p) do\n+  reap_workers(p)\nend"],
  ])("gives a possible callee within its own bounds in a .%s file", async (extension, callee, caller) => {
    const pack = await reviewOf(`//- pool.${extension}\nfirst\n\n${callee}\n\nlast\n//- a.${extension}\n${caller}`);
    expect(pack.relatedCode.filter(({ path }) => path.startsWith("pool"))).toMatchObject([
      { line: 3, text: callee, why: [{ link: "callee", name: "reap_workers", possible: true }] },
    ]);
  });

  it("shows the section of a manual that names a removed flag or definition, and no changelog", async () => {
    const pack =
      await reviewOf(`//- cli.js\n-option("--dry-run");\n+option("--preview");\n-export function parseFlags() {}
//- README.md\n# Tool\n\n${filler(30, () => "Prose.")}\n\n## Trying it\n\nPass \`--dry-run\` first.\n
//- docs/api.md\n## Parsing\n\nCall \`parseFlags\`.
//- CHANGELOG.md\n## 1.0\n\nAdded \`--dry-run\` and \`parseFlags\`.`);
    expect(reasonsAt(pack, "## Trying it\n\nPass `--dry-run`")).toEqual(["document --dry-run?"]);
    expect(reasonsAt(pack, "Call `parseFlags`")).toEqual(["document parseFlags?"]);
    expect(pack.relatedCode.map(({ path }) => path)).not.toContain("CHANGELOG.md");
  });

  it.each([
    [
      "another module's constant of the same name",
      `//- a.ts\n+const allowedTypes = ["post"];\n+export const check = (type) => allowedTypes.includes(type);
//- b.ts\nexport function upload(file) {\n  const allowedTypes = ["png"];\n  return allowedTypes.indexOf(file);\n}`,
    ],
    [
      "a header's declaration of a changed function",
      "//- a.c\nvoid draw_output(int id)\n{\n+  id = 0;\n}\n//- b.h\nvoid draw_output(int id);",
    ],
    [
      "a variable that shares a changed method's name",
      "//- a.rb\ndef is_hidden\n+  1\nend\n//- b.rb\ndef show\n  is_hidden = 2\nend",
    ],
  ])("leaves out %s", async (_, fixture) => {
    expect((await reviewOf(fixture)).relatedCode.filter(({ path }) => path.startsWith("b."))).toEqual([]);
  });

  it("finds nothing for a change that touches nothing else", async () => {
    const pack = await reviewOf(`//- a.ts\n+export const answer = 42;\n//- b.ts\n${spacer(20)}`);
    expect(pack.relatedCode).toEqual([]);
  });
});

describe("what holds for the pack", () => {
  const user = (index) =>
    `import { session } from "./state";\nexport function use${index}() {\n${filler(14)}\n  return session.expiresAt + ${index};\n}\n`;
  const token = `ghp_${"aB3dE5fG7h".repeat(4).slice(0, 36)}`;
  function changed() {
    const repository = createRepository({
      ...Object.fromEntries(times(30, (index) => [`use${index}.ts`, user(index)])),
      "state.ts": `export const session = { expiresAt: 0 };\nexport function renew() {\n${filler(8)}\n}\n`,
      "leak.ts": `import { session } from "./state";\nexport function leak() {\n  session.expiresAt = login("${token}");\n}\n`,
      "state.test.ts": 'import { session } from "./state";\nsession.expiresAt = 1;\n',
      "private/keep.ts": 'import { session } from "../state";\nsession.expiresAt = 2;\n',
      "secrets.yaml": "expiresAt: 3\n",
      "made.ts": '// @generated\nimport { session } from "./state";\nsession.expiresAt = 4;\n',
      "marked.ts": 'import { session } from "./state";\nsession.expiresAt = 5;\n',
      ".gitattributes": "marked.ts linguist-generated\n",
      ".repocontextignore": "private/\n",
    });
    repository.write({
      "state.ts": `export const session = { expiresAt: 0 };\nexport function renew() {\n${filler(8)}\n  session.expiresAt = -1;\n}\n`,
    });
    const analyze = (options) => new ContextEnricher({ root: repository.root, ...options }).analyze({ base: "HEAD" });
    return { repository, analyze, review: async (options, render) => (await analyze(options)).fit(render) };
  }

  it("prints lines as they are and once, hides what is ignored, secret or generated, and masks tokens", async () => {
    const { repository, review } = changed();
    const { pack, text } = await review();
    expect(packSchema.parse(pack)).toEqual(JSON.parse(text));
    const paths = pack.relatedCode.map(({ path }) => path);
    expect(paths).toContain("leak.ts");
    expect(paths.filter((path) => /private|secrets|made|marked/.test(path))).toEqual([]);
    expect(text).not.toContain(token);
    for (const { path, line, endLine, text } of pack.relatedCode.filter(({ path }) => path.startsWith("use"))) {
      expect(text).toBe(
        repository
          .git("show", `HEAD:${path}`)
          .split("\n")
          .slice(line - 1, endLine)
          .join("\n"),
      );
    }
    const symbols = pack.files.flatMap(({ path, symbols }) => symbols.map((symbol) => ({ ...symbol, path })));
    const printed = [...symbols, ...pack.imports, ...pack.relatedCode].flatMap((item) =>
      printedLines(item).map((line) => `${item.path}:${line}`),
    );
    const inHunk = times(5, (index) => `state.ts:${index + 8}`);
    expect(new Set([...printed, ...inHunk]).size).toBe(printed.length + inHunk.length);
  });

  it("keeps to the budget with the writers first, and gives the same bytes with any cache", async () => {
    const { review } = changed();
    const texts = [];
    for (const cache of [false, true, true]) texts.push((await review({ budget: 1200, cache })).text);
    expect(new Set(texts).size).toBe(1);
    expect(referenceCount(texts[0])).toBeLessThanOrEqual(1200);
    const { relatedCode, budget } = JSON.parse(texts[0]);
    expect(relatedCode.map(({ path }) => path)).toContain("leak.ts");
    expect(budget.omitted.relatedCode).toBeGreaterThan(0);
  });

  it("is empty when it is turned off", async () => {
    const { pack } = await changed().review({ includeRelated: false });
    expect([pack.relatedCode, pack.budget.omitted.relatedCode]).toEqual([[], undefined]);
  });

  it("leaves tests out on request", async () => {
    const fixture = `//- a.py\n+RETRY_LIMIT = 3\n//- test_a.py\nfrom a import RETRY_LIMIT\ndef test_limit():\n    assert RETRY_LIMIT == 5\n+\n+assert RETRY_LIMIT`;
    const pathsOf = async (options) =>
      (await reviewOf(fixture.replace("\n+\n", `\n${filler(9, () => "pass")}\n+\n`), options)).relatedCode.map(
        ({ path }) => path,
      );
    expect([await pathsOf({}), await pathsOf({ includeTests: false })]).toEqual([["test_a.py"], []]);
  });

  it("numbers every line of a prompt, those of hunks too, and lists places in the other formats", async () => {
    const { review } = changed();
    const { text: prompt, pack } = await review({}, renderer("prompt"));
    expect(prompt).toContain("2  export function renew() {\n3    void 0;\n");
    expect(prompt).toContain(
      "7    void 4;\n8    void 5;\n9    void 6;\n10    void 7;\n11 +  session.expiresAt = -1;\n",
    );
    expect(prompt).toMatch(/## `leak\.ts`\n```ts\n… also uses expiresAt\n2 export function leak\(\) \{\n3 {3}session/);
    expect(renderer("markdown")(pack)).toContain("- `leak.ts:2-4`: also uses expiresAt\n");
    expect(renderer("text")(pack)).toContain("  leak.ts:2-4 also uses expiresAt\n");
  });

  it("comes with a symbol that is looked up", async () => {
    const { root } = changed().repository;
    const { pack } = await (await new ContextEnricher({ root }).symbol("renew")).fit();
    expect(reasonsAt(pack, "= login(")).toEqual(["shared-state expiresAt"]);
  });

  it("goes to the part of a split change that leads to it", async () => {
    const file = (name, line = "") =>
      `import { ${name}Limit } from "./${name}-limit";\nexport function ${name}() {\n${line}}\n`;
    const limit = (name) =>
      `export let ${name}Limit = 1;\n${spacer(4)}\nexport function reset() {\n  ${name}Limit = 0;\n}\n`;
    const { root, write } = createRepository({
      "a/up.ts": file("up"),
      "a/up-limit.ts": limit("up"),
      "b/down.ts": file("down"),
      "b/down-limit.ts": limit("down"),
    });
    write({
      "a/up.ts": file("up", `${filler(110)}\n  return upLimit;\n`),
      "b/down.ts": file("down", `${filler(110)}\n  return downLimit;\n`),
    });
    const parts = await (await new ContextEnricher({ root, budget: 1500 }).analyze({ base: "HEAD" })).split();
    expect(parts.map(({ pack }) => [pack.files[0].path, ...new Set(pack.relatedCode.map(({ path }) => path))])).toEqual(
      [
        ["a/up.ts", "a/up-limit.ts"],
        ["b/down.ts", "b/down-limit.ts"],
      ],
    );
  });
});

describe("a changed name that no resolver can follow", () => {
  it("is a possible caller in a template, a setting or a string, and none in prose or a comment", async () => {
    const pack = await reviewOf(
      `//- shop/prices.py\ndef format_price(amount):\n-    return amount\n+    return str(amount)
//- shop/cart.jinja\n<p>{{ format_price(total) }}</p>
//- jobs.yaml\n# format_price is slow\nhandler: shop.prices.format_price
//- shop/lazy.py\nload("shop.prices.format_price")\nlog("format_price took long")\nrule("@shop.format_price(total) > 0")
//- README.md\nCall format_price.`,
      { includeRelated: false },
    );
    expect(callersIn(pack)).toEqual({
      "shop/prices.py format_price": ["jobs.yaml:2?", "shop/cart.jinja:1?", "shop/lazy.py:1?", "shop/lazy.py:3?"],
    });
  });

  it("is listed for a removed definition too", async () => {
    const pack = await reviewOf("//- a.rb\n-def full_title\n-  1\n-end\nX = 1\n//- page.erb\n<%= full_title %>");
    expect(callersIn(pack)).toEqual({ "a.rb full_title": ["page.erb:1?"] });
  });

  it("does not flood the pack when it is a common word", async () => {
    const pages = times(12, (index) => `//- page${index}.hbs\n{{ item.name }} has a name`).join("\n");
    const pack = await reviewOf(
      `//- user.js\nexport class User {\n  name() {\n+    return 1;\n  }\n}\n//- user.hbs\n{{ name }}\n${pages}`,
    );
    expect(callersIn(pack)).toEqual({ "user.js User.name": ["user.hbs:1?"] });
  });
});

it("lists two calls from a test file, and counts the rest", async () => {
  const pack = await reviewOf(
    `//- a.ts\nexport function total() {\n+  return 1;\n}\n//- a.test.ts\nimport { total } from "./a";\n${filler(6, () => "total();")}`,
  );
  expect(pack.dependencies.callers).toMatchObject([{ total: 6, sites: [{ line: 2 }, { line: 3 }] }]);
});

it("shows what a looked-up component wraps", async () => {
  const { root } = createRepository({
    "row.tsx":
      "interface RowProps { id: string }\nfunction RowInner(props: RowProps) {}\nexport const Row = memo(observer(RowInner));\n",
  });
  const { pack } = await (await new ContextEnricher({ root }).symbol("Row")).fit();
  expect([...pack.imports, ...pack.typeDefinitions].map(({ name }) => name)).toEqual(["Row", "RowInner", "RowProps"]);
});

it("shows, in the README's example, the methods that make the change wrong", () => {
  const { relatedCode } = JSON.parse(
    execFileSync(process.execPath, ["scripts/example.mjs", "uploads"], { encoding: "utf8" }),
  );
  expect(reasonsAt({ relatedCode }, "  abort(): void {\n    this.pending.clear();")).toContain("shared-state pending");
  expect(reasonsAt({ relatedCode }, "if (uploader.isDone()) publish();")).toEqual(["caller isDone"]);
});

it("gets through a change of very many words, and lines that look half like a definition", async () => {
  const row = (line) => `+${times(40, (column) => `k${line}x${column}`).join(" ")}`;
  const pack = await reviewOf(`//- table.csv\n${filler(5000, row)}\n//- art.ex\n+${"a::b** ".repeat(40)}\n+  done`);
  expect(pack.files.map(({ path }) => path)).toEqual(["art.ex", "table.csv"]);
});

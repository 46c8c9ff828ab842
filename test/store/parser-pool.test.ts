import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { expect, test } from "vitest";
import { extractFacts } from "../../src/languages/extract.js";
import { languageOf } from "../../src/languages/registry.js";
import { decodeFacts } from "../../src/store/facts-codec.js";
import { ParserPool } from "../../src/store/parser-pool.js";
import { scratchFolder } from "../support/repository.js";

const typescript = languageOf("a.ts");
const factsOf = (texts) => Promise.all(texts.map((text) => extractFacts(typescript, text)));

async function parseAll(pool, language, texts) {
  const encoded = await Promise.all(texts.map((text) => pool.parse(language, text)));
  await pool.close();
  return encoded.map((parsed) => parsed && decodeFacts(parsed.facts));
}

/** The real worker, with a reader that aborts on "abort" and is ruined afterwards, and that dies on "exit". */
function fragileWorker() {
  const folder = scratchFolder();
  for (const name of ["dist", "grammars", "node_modules"]) symlinkSync(resolve(name), join(folder, name));
  const contents = `
    import { languageOf } from "./src/languages/registry.ts";
    import "./src/worker.ts";
    let ruined = false;
    languageOf("a.ts").prepare = (text) => {
      if (text.includes("exit")) process.exit(1);
      ruined ||= text.includes("abort");
      if (ruined) throw new WebAssembly.RuntimeError("Aborted()");
      return text;
    };`;
  const outfile = join(folder, "worker.mjs");
  buildSync({
    stdin: { contents, resolveDir: "." },
    outfile,
    bundle: true,
    packages: "external",
    format: "esm",
    platform: "node",
  });
  return outfile;
}

test("a long backlog, shared with workers, gives the facts that the main thread gives", async () => {
  const texts = Array.from({ length: 60 }, (_, file) =>
    `export function f${file}(a) { return g(a, "${"x".repeat(1000)}"); }\n`.repeat(40),
  );
  expect(await parseAll(new ParserPool(), typescript, texts)).toEqual(await factsOf(texts));
});

test("a file that aborts the parser or kills its thread costs that file only", async () => {
  const prepare = (text) => {
    if (/abort|exit/.test(text)) throw new WebAssembly.RuntimeError("Aborted()");
    return text;
  };
  const pool = new ParserPool(fragileWorker());
  const [a, b, c] = await factsOf(["a();", "b();", "c();"]);
  const facts = await parseAll(pool, { ...typescript, prepare }, ["a();", "abort();", "b();", "exit();", "c();"]);
  expect(facts).toEqual([a, undefined, b, undefined, c]);
  expect(pool.crashes.toSorted()).toEqual([expect.stringContaining("Aborted()"), "the worker thread exited"]);
});

test("where no worker starts, the main thread does the work", async () => {
  const pool = new ParserPool(join(scratchFolder(), "missing.js"));
  const texts = [`a("${"x".repeat(700_000)}");`, "b();", "c();"];
  expect(await parseAll(pool, typescript, texts)).toEqual(await factsOf(texts));
});

test("a grammar that does not load is an error, not a file without facts", async () => {
  const parsing = new ParserPool(join(scratchFolder(), "missing.js")).parse(
    { ...typescript, grammar: "absent" },
    "a();",
  );
  await expect(parsing).rejects.toThrow(/absent\.wasm/);
});

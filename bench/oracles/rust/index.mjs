import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isSource } from "../../support/languages.mjs";
import { findTool } from "../../support/tools.mjs";
import { startLanguageServer } from "../common/language-server.mjs";
import { answerByLookingUp, createLookUp, documentOf } from "../common/navigation.mjs";
import { describeCrates, describeStandardLibrary, findStandardLibrary } from "./crates.mjs";
import { definitionsAmong, namesIn } from "./outline.mjs";

export const version = 4;
export const manifests = ["Cargo.toml"];

/** At these the server jumps ahead to a `From`, `FromStr` or `Display` implementation; the name itself is std's. */
const CONVERSIONS = new Set(["into", "try_into", "parse", "to_string"]);

export function open() {
  const analyzer = findTool("rust-analyzer");
  const cargo = findTool("cargo");
  const standardLibrary = findStandardLibrary();
  return {
    async analyze({ root, files, changes }) {
      const project = join(root, "rust-project.json");
      writeFileSync(
        project,
        JSON.stringify({
          sysroot_src: standardLibrary,
          sysroot_project: describeStandardLibrary(standardLibrary),
          crates: describeCrates(cargo, root, files),
        }),
      );
      const server = await startAnalyzer(analyzer, root, project);
      try {
        const paths = files.map(({ path }) => path).filter((path) => isSource("rust", path));
        const outlines = new Map(paths.map((path) => [path, outlineOf(server, root, path)]));
        const lookUpAny = createLookUp(server, root, outlines);
        const lookUp = async (path, name) =>
          (await lookUpAny(path, name))?.filter((found) => found.name === name.text || !CONVERSIONS.has(name.text));
        const unread = await filesInNoCrate(outlines, lookUpAny);
        return { ...(await answerByLookingUp({ outlines, lookUp, changes })), unread };
      } finally {
        server.stop();
      }
    },
  };
}

async function startAnalyzer(analyzer, root, project) {
  let onLoaded;
  const loaded = new Promise((resolve) => {
    onLoaded = resolve;
  });
  const server = await startLanguageServer(analyzer, [], {
    root,
    // It would otherwise try to download the standard library's dependencies.
    env: { CARGO_NET_OFFLINE: "true" },
    capabilities: {
      textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } },
      experimental: { serverStatusNotification: true },
    },
    // Nothing of the repository is built or run.
    options: {
      linkedProjects: [project],
      checkOnSave: false,
      cargo: { buildScripts: { enable: false } },
      procMacro: { enable: false },
      cachePriming: { enable: false },
      diagnostics: { enable: false },
    },
    onNotice: (method, status) => method === "experimental/serverStatus" && status.quiescent && onLoaded(status),
  });
  const { health, message } = await server.whileRunning(loaded);
  if (health === "error") {
    server.stop();
    throw new Error(`rust-analyzer: ${message}`);
  }
  return server;
}

/** A `#[cfg]` or another crate's macro keeps these out of the module tree, so the server resolves nothing in them. */
async function filesInNoCrate(outlines, lookUp) {
  const outside = [];
  for (const [path, { names }] of outlines) if (!(await resolvesAny(path, names, lookUp))) outside.push(path);
  return outside;
}

async function resolvesAny(path, names, lookUp) {
  for (const name of names) if (await lookUp(path, name)) return true;
  return false;
}

function outlineOf(server, root, path) {
  const text = readFileSync(join(root, path), "utf8");
  let definitions;
  return {
    names: namesIn(text),
    definitions() {
      definitions ??= server
        .request("textDocument/documentSymbol", { textDocument: documentOf(root, path) })
        .then((symbols) => definitionsAmong(symbols ?? []));
      return definitions;
    },
  };
}

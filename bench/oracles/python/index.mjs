import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { isSource } from "../../support/languages.mjs";
import { findTool, runTool } from "../../support/tools.mjs";
import { startLanguageServer } from "../common/language-server.mjs";
import { answerByLookingUp, createLookUp, documentOf } from "../common/navigation.mjs";

export const version = 1;
export const manifests = [];

export function open() {
  const pyright = join(dirname(findTool("pyright")), "pyright-langserver");
  const readOutlines = outlineReader(findTool("python3"));
  return {
    async analyze({ root, files, changes }) {
      const sources = files.filter(({ path }) => isSource("python", path));
      const outlines = readOutlines(root, sources);
      const server = await startLanguageServer(pyright, ["--stdio"], {
        root,
        // A client that could ask for diagnostics is sent none, so pyright checks no more than each lookup needs.
        capabilities: {
          workspace: { configuration: true },
          textDocument: { diagnostic: { dynamicRegistration: true } },
        },
        settings: { python: { analysis: { extraPaths: importRoots(root, files) } } },
      });
      try {
        const lookUp = createLookUp(server, root, outlines, documentOpener(server, root));
        const construction = { name: "__init__", methodsOf: (type) => initializersOf(type, outlines, lookUp) };
        const answer = await answerByLookingUp({ outlines, lookUp, changes, construction });
        return { ...answer, unread: sources.map(({ path }) => path).filter((path) => !outlines.has(path)) };
      } finally {
        server.stop();
      }
    },
  };
}

function outlineReader(python) {
  const script = fileURLToPath(new URL("outline.py", import.meta.url));
  const byBlob = new Map();
  return (root, sources) => {
    const fresh = sources.filter(({ blob }) => !byBlob.has(blob));
    const input = JSON.stringify(fresh.map(({ path }) => join(root, path)));
    for (const [index, outline] of JSON.parse(runTool(python, ["-I", script], { input })).entries()) {
      byBlob.set(fresh[index].blob, outline && { names: outline.names, definitions: () => outline.definitions });
    }
    return new Map(sources.map(({ path, blob }) => [path, byBlob.get(blob)]).filter(([, outline]) => outline));
  };
}

/** Each project's folder and its src/, as installing the projects would make them importable. */
function importRoots(root, files) {
  const projects = files.filter(({ path }) => /(^|\/)(pyproject\.toml|setup\.py|setup\.cfg)$/.test(path));
  const folders = new Set([".", ...projects.map(({ path }) => dirname(path))]);
  return [...folders]
    .filter((folder) => !/fixtures/.test(folder))
    .flatMap((folder) => [join(root, folder, "src"), join(root, folder)]);
}

function documentOpener(server, root) {
  const opened = new Set();
  return (path) => {
    if (opened.has(path)) return;
    opened.add(path);
    const text = readFileSync(join(root, path), "utf8").replace(/^\uFEFF/, "");
    server.notify("textDocument/didOpen", {
      textDocument: { ...documentOf(root, path), languageId: "python", version: 1, text },
    });
  };
}

/** The class's own `__init__`, or else that of its first base that has one. */
async function initializersOf(type, outlines, lookUp, depth = 0) {
  const isOwn = ({ name, container, line }) =>
    name === "__init__" && container === type.name && type.first <= line && line <= type.last;
  const own = outlines.get(type.path).definitions().filter(isOwn);
  if (own.length > 0 || depth > 20) return own.map((method) => ({ ...method, path: type.path }));
  for (const name of type.bases) {
    const base = (await lookUp(type.path, name))?.find(({ kind }) => kind === "type");
    const inherited = base ? await initializersOf(base, outlines, lookUp, depth + 1) : [];
    if (inherited.length > 0) return inherited;
  }
  return [];
}

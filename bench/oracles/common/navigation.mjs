import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isEdited } from "../../support/commits.mjs";

export const documentOf = (root, path) => ({ uri: pathToFileURL(join(root, path)).href });

/**
 * Asks a language server where names are defined. `outlines` maps each path to:
 *
 * - `names`: `[{ line, column, text, isImport?, isCall?, renames? }]`; in `a as b`, `b` renames "a"
 * - `definitions()`: `[{ id, line, column, first, last, name, kind, container?, shownBy: [{ line, name }] }]`;
 *   the declarations of one function, such as its overloads, share an `id`
 *
 * Returns `lookUp(path, name)`: the repository's definitions of that name, or undefined if the server finds none anywhere.
 */
export function createLookUp(server, root, outlines, prepare) {
  return async (path, { line, column }) => {
    prepare?.(path);
    const position = { line: line - 1, character: column };
    const locations = await server.request("textDocument/definition", {
      textDocument: documentOf(root, path),
      position,
    });
    if (!locations?.length) return undefined;
    const found = [];
    for (const { uri, range } of locations) {
      const target = relative(root, fileURLToPath(uri));
      const definitions = (await outlines.get(target)?.definitions()) ?? [];
      const at = definitions.find((one) => one.line === range.start.line + 1 && one.column === range.start.character);
      if (at) found.push({ ...at, path: target });
    }
    return found;
  };
}

/**
 * An oracle's answer, from looking up every name on an added line and every name spelled like a changed function.
 * `construction` describes a language in which calling a class runs a method: `{ name, methodsOf(classDefinition) }`.
 */
export async function answerByLookingUp({ outlines, lookUp, changes, construction }) {
  const references = [];
  const functions = new Map();
  for (const change of changes.filter(({ path }) => outlines.has(path))) {
    const { path } = change;
    for (const name of outlines.get(path).names.filter(({ line }) => change.added.includes(line))) {
      const found = (await lookUp(path, name)) ?? [];
      const targets = found.flatMap((one) => one.shownBy.map((shown) => ({ path: one.path, ...shown })));
      if (found.length)
        references.push({ path, line: name.line, kind: name.isImport ? "import" : found[0].kind, targets });
    }
    for (const { id, kind, first, last, line, name, container } of await outlines.get(path).definitions()) {
      if ((kind !== "function" && kind !== "method") || !isEdited(change, first, last)) continue;
      functions.set(identity({ path, id }), { path, line, name, container, uses: [], unresolved: [] });
    }
  }
  await collectUses(functions, { outlines, lookUp, construction });
  return { references, functions: [...functions.values()] };
}

const identity = ({ path, id }) => `${path}\0${id}`;

async function collectUses(functions, { outlines, lookUp, construction }) {
  const spellings = new Set([...functions.values()].map(({ name }) => name));
  const classes = construction && spellings.has(construction.name) ? await classNames(outlines) : new Set();
  for (const { names } of outlines.values()) {
    for (const { text, renames } of names) {
      for (const known of [spellings, classes]) if (known.has(renames)) known.add(text);
    }
  }

  for (const [path, { names }] of outlines) {
    for (const name of names) {
      const constructs = name.isCall && classes.has(name.text);
      if (name.isImport || !(spellings.has(name.text) || constructs)) continue;
      const found = await lookUp(path, name);
      const used = [...(found ?? [])];
      for (const type of found?.filter(({ kind }) => constructs && kind === "type") ?? []) {
        used.push(...(await construction.methodsOf(type)));
      }
      for (const definition of used) functions.get(identity(definition))?.uses.push({ path, line: name.line });
      for (const changed of found ? [] : functions.values()) {
        if (changed.name === name.text && !changed.unresolved.includes(path)) changed.unresolved.push(path);
      }
    }
  }
}

async function classNames(outlines) {
  const definitions = await Promise.all([...outlines.values()].map((outline) => outline.definitions()));
  return new Set(definitions.flat().flatMap(({ kind, name }) => (kind === "type" ? name : [])));
}

import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import ts from "typescript-api";
import { createProgramLoader, lineAt } from "../../oracles/typescript/program.mjs";
import { sourcePatterns } from "../../support/languages.mjs";
import { checkOut } from "../../support/scratch.mjs";
import { progress } from "../../support/script.mjs";
import { applyEdit, FAULTS } from "./faults.mjs";

const PRODUCT_CODE =
  /^(?!.*(?:^|\/)(?:tests?|__tests__|examples?|samples?|\w*fixtures\w*)\/)(?!.*\.(?:test|test-d|spec|d)\.).*\.tsx?$/;
const MAX_ROUNDS = 12;
/** How many files that hold a symbol's name are compiled, to see whether a fault in it shows. */
const MAX_USERS = 3;

let original;

/** Up to `count` faults, in an order that the seed fixes, that each make the compiler report a new error of their kind. */
export function confirmedFaults(clone, commit, { kind, count, seed }) {
  original ??= openProject(clone, commit);
  let untried = shuffled(editsIn(original.project, FAULTS[kind]), seed);
  const confirmed = [];
  for (let round = 0; round < MAX_ROUNDS && confirmed.length < count && untried.length > 0; round++) {
    // One compilation tries many faults, each in a file of its own.
    const batch = new Map();
    untried = untried.filter((edit) => batch.size >= count * 2 || batch.has(edit.path) || !batch.set(edit.path, edit));
    confirmed.push(...confirm(original, [...batch.values()], FAULTS[kind], count - confirmed.length));
    progress(`${kind}: ${confirmed.length} of ${count} confirmed`);
  }
  return confirmed;
}

function openProject(root, commit) {
  const files = checkOut(root, commit, [...sourcePatterns("typescript"), "*.json"]);
  const load = createProgramLoader();
  return { root, files, load, project: load(root, files) };
}

function editsIn({ sources }, { editAt }) {
  const edits = [];
  for (const [path, source] of sources) {
    const visit = (node) => {
      const edit = editAt(node);
      if (edit) {
        const excerpt = node.getText().replace(/\s+/g, " ").slice(0, 100);
        const holder = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent) || ts.isClassLike(parent));
        const lines = [holder.getStart(), holder.end].map((position) => lineAt(source, position));
        edits.push({ path, line: lineAt(source, edit.start), lines, excerpt, ...edit });
      }
      ts.forEachChild(node, visit);
    };
    if (PRODUCT_CODE.test(path)) visit(source);
  }
  return edits;
}

function shuffled(edits, seed) {
  const rank = ({ path, start }) => createHash("sha1").update(`${seed} ${path} ${start}`).digest("hex");
  return edits
    .map((edit) => ({ edit, rank: rank(edit) }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1))
    .map(({ edit }) => edit);
}

function confirm({ root, files, load, project }, edits, { confirms }, wanted) {
  const textOf = (path) => project.sources.get(path).text;
  const blobs = new Map(edits.map(({ path, start, end }) => [path, `${start}-${end}`]));
  for (const edit of edits) writeFileSync(`${root}/${edit.path}`, applyEdit(textOf(edit.path), edit));
  const faulty = load(
    root,
    files.map((file) => ({ ...file, blob: blobs.get(file.path) ?? file.blob })),
  );
  for (const { path } of edits) writeFileSync(`${root}/${path}`, textOf(path));

  const confirmed = [];
  for (const edit of edits) {
    if (confirmed.length === wanted) break;
    const errors = [edit.path, ...usersOf(project, edit)].flatMap((path) => {
      const found = errorsIn(faulty, path).filter((error) => confirms(error, edit) && isInReach(error, edit));
      const known = found.length > 0 ? errorsIn(project, path).map(({ message }) => message) : [];
      return found.filter(({ message }) => !known.includes(message));
    });
    if (errors.length > 0) confirmed.push({ ...edit, errors });
  }
  return confirmed;
}

/** An error elsewhere in the file may come from another fault of the batch, unless this one changed a named symbol. */
function isInReach({ line }, { name, lines: [first, last] }) {
  return name !== undefined || (line >= first && line <= last);
}

function usersOf({ sources }, { name, path }) {
  if (name === undefined) return [];
  const word = new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`);
  const users = [...sources].filter(([other, { text }]) => other !== path && /\.tsx?$/.test(other) && word.test(text));
  return users
    .sort(([, a], [, b]) => a.text.length - b.text.length)
    .slice(0, MAX_USERS)
    .map(([other]) => other);
}

function errorsIn({ program, sources, placeOf }, path) {
  const source = sources.get(path);
  return program.getSemanticDiagnostics(source).map(({ code, messageText, start, relatedInformation }) => {
    const declaration = relatedInformation?.[0]?.file;
    return {
      path,
      line: lineAt(source, start),
      code,
      message: ts.flattenDiagnosticMessageText(messageText, " "),
      declaredIn: declaration && placeOf(declaration)?.path,
      isAboutLibrary: declaration !== undefined && program.isSourceFileDefaultLibrary(declaration),
    };
  });
}

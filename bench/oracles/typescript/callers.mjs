import ts from "typescript-api";
import { isEdited } from "../../support/commits.mjs";
import { functionsIn } from "./functions.mjs";
import { lineAt } from "./program.mjs";
import { constructorsCalledBy, declarationsOf, forwardedDeclarations } from "./symbols.mjs";
import { isImportOrExport, namesIn } from "./syntax.mjs";

/** The functions and methods that the changes touch, each with its uses across the repository. */
export function changedFunctions(project, changes) {
  const byDeclaration = new Map();
  for (const change of changes) {
    const source = project.sources.get(change.path);
    const all = functionsIn(project.checker, source);
    for (const { node, name, container } of all) {
      if (!isEdited(change, lineAt(source, node.getStart()), lineAt(source, node.end))) continue;
      const changed = { ...project.placeOf(node), name, container, uses: [], tolerated: [], unresolved: [] };
      const overloads = all.filter((other) => other.name === name && other.node.parent === node.parent);
      for (const overload of overloads) byDeclaration.set(overload.node, changed);
    }
  }
  if (byDeclaration.size > 0) collectUses(project, byDeclaration);
  return [...new Set(byDeclaration.values())];
}

function collectUses(project, byDeclaration) {
  const { checker, sources } = project;
  const functions = [...new Set(byDeclaration.values())];
  const changedAmong = (declarations) => declarations.flatMap((node) => byDeclaration.get(node) ?? []);
  const spellings = spellingsOf(project, functions, (name) => changedAmong(declarationsOf(checker, name)).length > 0);
  const hasConstructor = spellings.delete("constructor");
  const note = (list, path) => list.includes(path) || list.push(path);

  for (const [path, source] of sources) {
    for (const name of namesIn(source)) {
      const used = hasConstructor ? changedAmong(constructorsCalledBy(checker, name)) : [];
      if (spellings.has(name.text) && !isImportOrExport(name)) {
        const declarations = declarationsOf(checker, name);
        used.push(...changedAmong(declarations));
        // `api.load()`, where `api = { load }`, runs the function although the compiler stops at the property.
        const held = declarations.flatMap((node) => forwardedDeclarations(checker, node));
        for (const changed of changedAmong(held)) note(changed.tolerated, path);
        const namesakes = declarations.length === 0 ? functions.filter((changed) => changed.name === name.text) : [];
        for (const changed of namesakes) note(changed.unresolved, path);
      }
      for (const changed of used) changed.uses.push(project.placeOf(name));
    }
  }
}

/** The functions' own names, and every name that an import or export gives one of them. */
function spellingsOf({ sources }, functions, isChanged) {
  const spellings = new Set(["default", ...functions.map(({ name }) => name)]);
  for (const source of sources.values()) {
    for (const name of namesIn(source)) {
      if (name.parent.name === name && !spellings.has(name.text) && mayRename(name) && isChanged(name)) {
        spellings.add(name.text);
      }
    }
  }
  return spellings;
}

function mayRename(name) {
  if (isImportOrExport(name)) return true;
  const { parent } = name;
  const exporter = ts.isPropertyAssignment(parent) ? parent.parent.parent.left : parent.expression;
  return exporter?.text === "exports" || exporter?.name?.text === "exports";
}

import { changedFunctions } from "./callers.mjs";
import { createProgramLoader } from "./program.mjs";
import { referencesOnLines } from "./references.mjs";

export const version = 1;
export const manifests = ["*.json"];

export function open() {
  const load = createProgramLoader();
  return {
    analyze({ root, files, changes }) {
      const project = load(root, files);
      const readable = changes.filter(({ path }) => project.sources.has(path));
      return {
        references: readable.flatMap(({ path, added }) => referencesOnLines(project, path, new Set(added))),
        functions: changedFunctions(project, readable),
        unread: project.unread,
      };
    },
  };
}

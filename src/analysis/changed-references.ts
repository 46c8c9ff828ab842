import type { Resolver } from "../resolve/resolver.js";
import type { CodeSymbol, SourceFile } from "../resolve/sources/source-file.js";
import { targetsOf } from "../resolve/uses/targets.js";
import type { Reference } from "../syntax/facts.js";
import type { ChangedFile } from "./changed-files.js";

/** A name that the change uses, with what it is proven to mean. */
export interface ChangedReference {
  changed: ChangedFile;
  file: SourceFile;
  reference: Reference;
  targets: CodeSymbol[];
  /** False for a call whose name is on an unchanged line, and whose arguments changed. */
  isAdded: boolean;
}

/** A longer call mostly holds a callback's body, and a change in there says nothing about the callee. */
const MAX_CALL_LINES = 15;

export async function changedReferences(files: ChangedFile[], resolver: Resolver): Promise<ChangedReference[]> {
  const references = files.flatMap((changed) => {
    const { after: file, lines } = changed;
    if (!file?.semantics || file.semantics.byNameOnly || lines.edits.length === 0) return [];
    const isNear = (line: number) => lines.added.has(line) || lines.touches(line, line + MAX_CALL_LINES);
    return file.referencesOnLines(isNear).flatMap((reference) => {
      const { line, lastLine = line } = reference;
      const isAdded = lines.added.has(line);
      const hasChangedArguments =
        !isAdded && lastLine > line && lastLine - line <= MAX_CALL_LINES && lines.touches(line, lastLine);
      return isAdded || hasChangedArguments ? [{ changed, file, reference, isAdded }] : [];
    });
  });
  return resolver.sources.askEach(references, (each) => ({
    ...each,
    targets: targetsOf(resolver, each.file, each.reference),
  }));
}

import type { Analysis } from "../analysis/analysis.js";
import type { ChangedFile } from "../analysis/changed-files.js";
import type { ChangedLines } from "../analysis/changed-lines.js";
import type { SourceFile } from "../resolve/sources/source-file.js";
import { groupBy } from "../support/collections.js";
import type { Reference } from "../syntax/facts.js";
import { Fingerprints } from "./fingerprint.js";
import { referencesOnLine, type Site } from "./site.js";

/** Relates the references of the new version to those of the old. */
export class Comparison {
  /** What is on added lines, and what is on unchanged lines but lost a guard or got another value. */
  readonly suspects: Site[];
  private readonly suspected: Set<Reference>;
  private removedByName: Map<string, Site[]> | undefined;

  constructor(readonly analysis: Analysis) {
    this.suspects = analysis.files.flatMap((changed) => this.suspectsIn(changed));
    this.suspected = new Set(this.suspects.map(({ reference }) => reference));
  }

  isSuspect(reference: Reference): boolean {
    return this.suspected.has(reference);
  }

  isAdded({ file, reference }: Site): boolean {
    const changed = this.analysis.fileAt(file.path);
    return changed !== undefined && (changed.status === "added" || changed.lines.added.has(reference.line));
  }

  /** The same reference in the old version; none for an added line. Needs `ask` on the base, unless its file changed. */
  counterpartOf(site: Site): Site | undefined {
    if (this.isAdded(site)) return undefined;
    const { file, reference } = site;
    const changed = this.analysis.fileAt(file.path);
    const old = changed?.before ?? this.analysis.base.sources.file(changed?.oldPath ?? file.path);
    if (!old) return undefined;
    // A file that was only reformatted has no edits to go by, but has the same references in the same order.
    const [news, olds] = changed?.skipped
      ? [file.referencesNamed(reference.name), old.referencesNamed(reference.name)]
      : [
          referencesOnLine(file, reference.line),
          referencesOnLine(old, changed?.lines.oldLineOf(reference.line) ?? reference.line),
        ];
    const found = sameAmong(olds, news, reference);
    return found && { file: old, reference: found };
  }

  /** The references on the lines that the change removed from a file. */
  removedFrom(path: string): Site[] {
    const changed = this.analysis.fileAt(path);
    const file = changed?.before;
    if (!file || changed.lines.removed.size === 0) return [];
    return file.referencesOnLines((line) => changed.lines.removed.has(line)).map((reference) => ({ file, reference }));
  }

  /** The references by this name on the removed lines of any file, from where code may have moved. */
  removedNamed(name: string): Site[] {
    this.removedByName ??= groupBy(
      this.analysis.files.flatMap(({ path }) => this.removedFrom(path)),
      ({ reference }) => reference.name,
    );
    return this.removedByName.get(name) ?? [];
  }

  private suspectsIn({ before, after: file, lines, status }: ChangedFile): Site[] {
    if (!file?.semantics || file.semantics.byNameOnly || lines.edits.length === 0) return [];
    const isAdded = (line: number) => status === "added" || lines.added.has(line);
    const references = before ? alteredReferences(before, file, lines) : file.referencesOnLines(isAdded).filter(isRead);
    return references.map((reference) => ({ file, reference }));
  }
}

function isRead({ role }: Reference): boolean {
  return role === "value" || role === "call" || role === "apply";
}

/** The reads that the old version lacks, or has with another value or other guards. */
function alteredReferences(before: SourceFile, after: SourceFile, lines: ChangedLines): Reference[] {
  const [was, is] = [new Fingerprints(before), new Fingerprints(after)];
  const byLine = ({ references }: Fingerprints) => groupBy(references, ({ line }) => line);
  const [olds, news] = [byLine(was), byLine(is)];
  const altered: Reference[] = [];
  is.references.forEach((reference, position) => {
    if (!isRead(reference)) return;
    const { line } = reference;
    const old = lines.added.has(line)
      ? undefined
      : sameAmong(olds.get(lines.oldLineOf(line)) ?? [], news.get(line) ?? [], reference);
    if (!old || was.of(old) !== is.of(reference)) altered.push(after.facts.streams.references.at(position));
  });
  return altered;
}

/** The one of `olds` that has the name of `reference`, and as many namesakes before it as that has in `news`. */
function sameAmong(
  olds: readonly Reference[],
  news: readonly Reference[],
  reference: Reference,
): Reference | undefined {
  const { name } = reference;
  let earlier = 0;
  for (let at = news.indexOf(reference) - 1; at >= 0; at--) if (news[at]?.name === name) earlier++;
  return news.includes(reference) ? olds.find((old) => old.name === name && earlier-- === 0) : undefined;
}

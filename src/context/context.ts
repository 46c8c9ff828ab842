// Proposes what a reviewer should see beside the diff, one file for each section of the pack.
// Everything proposed is a candidate with a worth; the budget in `pack/` chooses.
import type { Analysis } from "../analysis/analysis.js";
import type { ChangedFile } from "../analysis/changed-files.js";
import { filesInSight } from "../analysis/room.js";
import type { Draft, DraftFile } from "../pack/draft.js";
import { callerCandidates } from "./callers.js";
import { changedSymbolCandidates } from "./changed-symbols.js";
import { dependencyGraph, importsOf } from "./dependencies.js";
import { importCandidates } from "./imports.js";
import { followWrappers, Needs, needsOf } from "./needs.js";
import { packageCandidates } from "./packages.js";
import { followTypes, typeCandidates } from "./types.js";
import { unresolvedCandidates } from "./unresolved.js";
import { usageCandidates } from "./usage-patterns.js";

export type Context = Omit<
  Draft,
  "source" | "intent" | "signals" | "coChanged" | "relatedCode" | "guidelines" | "warnings"
>;

/** Runs the extractors that read resolved code. They share one resolver, so they run in turn, in a fixed order. */
export async function extractContext(whole: Analysis): Promise<Context> {
  const analysis = narrowed(whole);
  const followsImports = analysis.settings.maxImportDepth > 0;
  const needs = followsImports ? needsOf(analysis) : new Needs();
  if (followsImports) {
    await followWrappers(needs, analysis);
    await followTypes(needs, analysis);
  }
  return {
    files: await analysis.head.sources.askEach(whole.files, (file) => draftFile(file, whole)),
    imports: [
      ...(await importCandidates(needs.values, analysis)),
      ...(followsImports ? await packageCandidates(analysis) : []),
    ],
    typeDefinitions: await typeCandidates(needs.types, analysis),
    callers: await callerCandidates(analysis),
    ...(await dependencyGraph(analysis)),
    similarPatterns: usageCandidates(analysis),
    unresolved: await unresolvedCandidates(analysis),
  };
}

function narrowed(analysis: Analysis): Analysis {
  const files = filesInSight(analysis.files, analysis.room);
  const kept = new Set(files);
  return { ...analysis, files, references: analysis.references.filter(({ changed }) => kept.has(changed)) };
}

function draftFile(file: ChangedFile, analysis: Analysis): DraftFile {
  const { path, oldPath, language, status, skipped, hunks, after } = file;
  const uses = after ? importsOf(after, analysis.head).filter((other) => analysis.fileAt(other)) : [];
  const symbols = changedSymbolCandidates(file, analysis);
  return {
    path,
    oldPath,
    language: language?.name,
    status,
    skipped,
    hunks: hunks.map(({ text }) => text),
    symbols,
    uses,
  };
}

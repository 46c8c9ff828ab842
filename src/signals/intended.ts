import type { Resolver } from "../resolve/resolver.js";
import { isTestPath } from "../support/paths.js";
import { functionAround, type Site } from "./site.js";

const EXPECTS_FAILURE = /throw|raises|rejects|panics/i;
/** A longer callback is the test itself, not the one statement that should fail. */
const MAX_CALLBACK_LINES = 6;

/** Whether a test misuses something on purpose, to see it fail. Call it inside `settle`. */
export function expectsFailure({ sources }: Resolver, site: Site): boolean {
  const { file, reference } = site;
  if (!isTestPath(file.path)) return false;
  if (reference.caught) return true;
  const lines = sources.lines(file.path);
  if (EXPECTS_FAILURE.test(lines.slice(Math.max(1, reference.line - 1), reference.line))) return true;
  const around = functionAround(site)?.definition;
  if (around?.kind !== "callback" || around.name) return false;
  const [first, last] = [lines.lineAt(around.start), lines.lineAt(around.end)];
  return last - first <= MAX_CALLBACK_LINES && EXPECTS_FAILURE.test(lines.slice(first, last));
}

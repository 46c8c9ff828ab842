import type { Resolver } from "../resolve/resolver.js";
import { type Site, targetOf } from "./site.js";

/**
 * Whether a call that leads to nothing in the repository has the name of a platform function with this result.
 * A name proves nothing: it only lets a rule believe the await or the guard that the old version had.
 */
export function usuallyGives(resolver: Resolver, call: Site, result: "promise" | "nullable"): boolean {
  const { file, reference } = call;
  if (reference.role !== "call" || file.semantics?.usualResult?.(reference.name) !== result) return false;
  return targetOf(resolver, call)?.file.origin !== "repository";
}

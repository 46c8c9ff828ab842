import { asObject, asStrings } from "./json.js";

/** The pattern that fits a specifier: an exact one, or else the one with the longest text before its `*`. */
export function matchPattern(specifier: string, patterns: string[]): { pattern: string; star: string } | undefined {
  if (patterns.includes(specifier)) return { pattern: specifier, star: "" };
  for (const pattern of patterns.toSorted((a, b) => b.indexOf("*") - a.indexOf("*") || b.length - a.length)) {
    const [prefix = "", suffix] = pattern.split("*");
    if (suffix === undefined || specifier.length < pattern.length - 1) continue;
    if (specifier.startsWith(prefix) && specifier.endsWith(suffix)) {
      return { pattern, star: specifier.slice(prefix.length, specifier.length - suffix.length) };
    }
  }
  return undefined;
}

/**
 * Every file that an `exports` or `imports` map gives for a subpath, under any condition, likeliest first.
 * A resolver would stop at the first condition that applies; but that one often names a file that is not built,
 * while a custom condition names the source.
 */
export function mapTargets(map: unknown, subpath: string): string[] {
  const entries = asObject(map);
  const keys = Object.keys(entries ?? {}).filter((key) => /^[.#]/.test(key));
  if (!entries || keys.length === 0) return subpath === "." ? targetsUnder(map) : [];
  const match = matchPattern(subpath, keys);
  return match ? targetsUnder(entries[match.pattern]).map((target) => target.replaceAll("*", () => match.star)) : [];
}

function targetsUnder(conditions: unknown, depth = 0): string[] {
  if (typeof conditions !== "object" || conditions === null || depth > 8) return asStrings(conditions);
  return Object.entries(conditions)
    .sort(([a], [b]) => rankOf(a) - rankOf(b))
    .flatMap(([, nested]) => targetsUnder(nested, depth + 1));
}

/** A project's own condition names its source. One for a special platform, such as `react-server`, names another API. */
function rankOf(condition: string): number {
  if (/source|^src$|^@/.test(condition)) return 0;
  return /^(types.*|import|require|module|node|default|\d+)$/.test(condition) ? 1 : 2;
}

/** Adds a number, a text or a list of those to a hash. */
export function mixHash(hash: number, part: unknown): number {
  if (typeof part === "number") {
    const product = Math.imul(hash ^ Math.imul(part, 0xcc9e2d51), 0x9e3779b1);
    return ((product ^ (product >>> 15)) + 1) | 0;
  }
  let mixed = hash;
  if (typeof part === "string") {
    for (let at = 0; at < part.length; at++) mixed = Math.imul(mixed ^ part.charCodeAt(at), 0x01000193);
    return mixHash(mixed, part.length);
  }
  const items = (part ?? []) as unknown[];
  for (let at = 0; at < items.length; at++) mixed = mixHash(mixed, items[at]);
  return mixHash(mixed, ~items.length);
}

/** A Markdown table; the first row is the header. */
export function markdownTable([header, ...rows]) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** "0.950 (19/20)". A share of nothing is not a score. */
export function share(part, whole) {
  return whole === 0 ? "n/a (0/0)" : `${(part / whole).toFixed(3)} (${part}/${whole})`;
}

import type { Directive } from "../../syntax/suppressions.js";

export const DIRECTIVES: Directive[] = [
  { pattern: /@ts-nocheck\b(?<=\/\/\/?\s*@ts-nocheck)/g, covers: "file" },
  { pattern: /@ts-(?:expect-error|ignore)\b/g, covers: "next" },
  ...lintRule("floating-?promises", "promise"),
  ...lintRule("deprecat", "deprecation"),
];

function lintRule(name: string, only: Directive["only"]): Directive[] {
  const naming = (directive: string) => new RegExp(`${directive}.*${name}`, "gi");
  return [
    { pattern: naming("(?:disable-next-line|biome-ignore )"), covers: "next", only },
    { pattern: naming("disable-line"), covers: "own", only },
    {
      pattern: naming("(?:lint-disable |biome-ignore-(?:all|start))"),
      covers: "onwards",
      until: /lint-enable|biome-ignore-end/g,
      only,
    },
  ];
}

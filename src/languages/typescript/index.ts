import type { Language } from "../language.js";

export const typescriptLanguages: Language[] = [
  { name: "typescript", extensions: [".ts", ".mts", ".cts"] },
  { name: "typescript", extensions: [".tsx"], grammar: "tsx" },
  { name: "javascript", extensions: [".js", ".jsx", ".mjs", ".cjs"], grammar: "tsx", queries: "typescript" },
];

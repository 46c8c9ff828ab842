import { isTrailingComma } from "../../syntax/formatting.js";
import type { Language } from "../language.js";
import { readFile } from "./read/declarations.js";
import { semantics } from "./semantics.js";

export const go: Language = {
  name: "go",
  extensions: [".go"],
  read: readFile,
  semantics,
  formatting: {
    isOptional: (token) =>
      isTrailingComma(token) || (/^[;\n\0]?$/.test(token.text) && token.parent?.type !== "for_clause"),
    isGrouping: (node) => node.type === "parenthesized_expression",
  },
};

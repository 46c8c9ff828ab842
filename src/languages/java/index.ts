import { isTrailingComma } from "../../syntax/formatting.js";
import type { Language } from "../language.js";
import { readFile } from "./read/file.js";
import { semantics } from "./semantics.js";

export const java: Language = {
  name: "java",
  extensions: [".java"],
  read: readFile,
  semantics,
  formatting: { isOptional: isTrailingComma, isGrouping: (node) => node.type === "parenthesized_expression" },
};

import type { Language } from "../language.js";
import { formatting } from "./formatting.js";
import { readFile } from "./read/file.js";
import { repairSyntax } from "./repair.js";
import { semantics } from "./semantics.js";

export const rust: Language = {
  name: "rust",
  extensions: [".rs"],
  repair: repairSyntax,
  read: readFile,
  formatting,
  semantics,
};

import type { Language } from "../language.js";
import { formatting } from "./formatting.js";
import { readFile } from "./read/file.js";
import { repair } from "./repair.js";
import { semantics } from "./semantics.js";

export const python: Language = {
  name: "python",
  extensions: [".py", ".pyi"],
  repair,
  read: readFile,
  formatting,
  semantics,
};

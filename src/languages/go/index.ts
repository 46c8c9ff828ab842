import type { Language } from "../language.js";

export const go: Language = { name: "go", extensions: [".go"] };

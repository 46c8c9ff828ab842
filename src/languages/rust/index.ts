import type { Language } from "../language.js";

export const rust: Language = { name: "rust", extensions: [".rs"] };

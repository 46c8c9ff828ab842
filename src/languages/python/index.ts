import type { Language } from "../language.js";

export const python: Language = { name: "python", extensions: [".py"] };

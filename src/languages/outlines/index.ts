import type { Language } from "../language.js";

export const outlineLanguages: Language[] = [];

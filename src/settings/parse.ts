import { InputError } from "../support/errors.js";
import {
  DEFAULT_SETTINGS,
  IGNORE_FILE,
  SETTING_KEYS,
  SETTINGS_FILE,
  type Settings,
  type SettingsInput,
} from "./settings.js";

export type IsIgnored = (path: string) => boolean;

/** The settings that a settings file sets. Comments and trailing commas are allowed. */
export async function parseSettings(text: string | undefined, origin: string): Promise<Partial<Settings>> {
  if (!text?.trim()) return {};
  const [{ validateSettings }, value] = await Promise.all([import("./validate.js"), parseJson(text, origin)]);
  // Editors read `$schema`; it is not a setting.
  if (typeof value === "object" && value !== null && "$schema" in value) delete value.$schema;
  return validateSettings(value, origin);
}

/** The settings among a caller's options. Other keys are the caller's own. */
export async function parseOverrides(options: SettingsInput): Promise<Partial<Settings>> {
  const keys = SETTING_KEYS.filter((key) => options[key] !== undefined);
  const given = Object.fromEntries(keys.map((key) => [key, options[key]]));
  if (keys.every((key) => isPlainlyValid(key, options[key]))) return given;
  const { validateSettings } = await import("./validate.js");
  return validateSettings(given, "Invalid option");
}

/** Most options are a switch or a positive count. Loading zod for those would slow nearly every run. */
function isPlainlyValid(key: keyof Settings, value: unknown): boolean {
  if (typeof value !== typeof DEFAULT_SETTINGS[key]) return false;
  return typeof value === "boolean" || (typeof value === "number" && Number.isSafeInteger(value) && value > 0);
}

export async function parseIgnoreRules(text: string | undefined): Promise<IsIgnored> {
  if (!text?.trim()) return () => false;
  const { default: ignore } = await import("ignore");
  // Case matters on every machine, so that the pack does not depend on the file system.
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(text.split(/[\r\n]+/));
  // The two files that decide what is hidden cannot hide their own changes.
  return (path) => path !== "" && path !== IGNORE_FILE && path !== SETTINGS_FILE && rules.ignores(path);
}

async function parseJson(text: string, origin: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch {
    const { parse, printParseErrorCode } = await import("jsonc-parser");
    const errors: Parameters<typeof parse>[1] = [];
    const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    const [first] = errors;
    if (!first) return value ?? {};
    const line = text.slice(0, first.offset).split("\n").length;
    const fault = printParseErrorCode(first.error)
      .replace(/\B[A-Z]/g, " $&")
      .toLowerCase();
    throw new InputError(`${origin} is not valid JSON: ${fault} on line ${line}.`);
  }
}

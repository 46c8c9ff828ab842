import { maskKeyLines } from "./secrets-keys.js";
import { maskTokens } from "./secrets-tokens.js";

/** Every secret has a long unbroken run, except a password in a URL and the last line of a key. */
const MAY_HOLD_SECRET = /[\w+/-]{16}|:\/\/|PRIVATE KEY/;

/** Replaces well-known kinds of token, and private keys, with a mark. Line counts and diff prefixes are kept. */
export function maskSecrets(text: string): string {
  return MAY_HOLD_SECRET.test(text) ? maskTokens(maskKeyLines(text)) : text;
}

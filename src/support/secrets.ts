import { maskKeyLines } from "./secrets-keys.js";
import { MASK, maskTokens } from "./secrets-tokens.js";

export { MASK };

/** No secret is shorter than this, or lacks such a run, unless it is a password in a URL or the end of a key. */
const MAY_HOLD_SECRET = /[\w+/-]{16}|:\/\/|PRIVATE KEY/;

/** Replaces well-known kinds of token, and private keys, with a mark. Line counts and diff prefixes are kept. */
export function maskSecrets(text: string): string {
  return MAY_HOLD_SECRET.test(text) ? maskTokens(maskKeyLines(text)) : text;
}

import type { Pack, Place, Signal } from "../pack/schema.js";
import type { SignalRule } from "../settings/settings.js";
import { unique, uniqueBy } from "../support/collections.js";
import { packageVersion } from "../support/version.js";
import { jsonLine } from "./escape.js";
import { ciWarnings, placeOf } from "./phrases.js";

const SCHEMA = "https://json.schemastore.org/sarif-2.1.0.json";

const RULE_SUMMARIES: Record<string, string> = {
  "missing-await": "A promise is used as if it were its result.",
  "unchecked-null": "A value that may be null is used without a check.",
  "argument-count": "A call has too few or too many arguments.",
  "stale-caller": "A caller no longer fits the changed signature.",
  "removed-symbol-in-use": "A removed definition is still in use.",
  "deviates-from-pattern": "A call is handled differently from nearly all the others.",
  "deprecated-use": "New code uses a deprecated definition.",
} satisfies Record<SignalRule, string>;

/** In a SARIF message, `{0}` is a placeholder and `[text](target)` is a link. */
function message(text: string) {
  const literal = text.replace(/[{}]/g, "$&$&");
  return { text: literal.includes("](") ? literal.replace(/[[\]\\]/g, "\\$&") : literal };
}

function location({ path, line }: Place) {
  // Through UTF-8 first, because encodeURIComponent throws on half a surrogate pair.
  const uri = Buffer.from(path).toString().split("/").map(encodeURIComponent).join("/");
  return { physicalLocation: { artifactLocation: { uri, uriBaseId: "%SRCROOT%" }, region: { startLine: line } } };
}

function rule(id: string) {
  const text = RULE_SUMMARIES[id] ?? id;
  return { id, shortDescription: { text }, fullDescription: { text }, help: { text } };
}

/** A SARIF 2.1.0 log of the signals, on one line. */
export function renderSarif(pack: Pack, fails: (signal: Signal) => boolean): string {
  const rules = unique(pack.signals.map((signal) => signal.rule));
  const results = pack.signals.map((signal) => ({
    ruleId: signal.rule,
    ruleIndex: rules.indexOf(signal.rule),
    level: fails(signal) ? "error" : "warning",
    message: message(signal.message),
    locations: [location(signal)],
    relatedLocations: uniqueBy(signal.evidence, placeOf).map((place, index) => ({ id: index + 1, ...location(place) })),
  }));
  const toolExecutionNotifications = unique(ciWarnings(pack)).map((text) => ({
    level: "warning",
    message: message(text),
  }));
  const run = {
    tool: { driver: { name: "ctx", version: packageVersion(), rules: rules.map(rule) } },
    invocations: [{ executionSuccessful: true, toolExecutionNotifications }],
    results,
  };
  return jsonLine({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

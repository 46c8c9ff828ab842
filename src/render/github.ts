import type { Pack, Signal } from "../pack/schema.js";
import { inert } from "./escape.js";
import { ciWarnings, placeOf } from "./phrases.js";

function escapeData(text: string): string {
  return inert(text).replace(/[%\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}

function command(level: "error" | "warning", properties: Record<string, string>, message: string): string {
  const pairs = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(value)}`);
  return `::${level} ${pairs.join(",")}::${escapeData(message)}\n`;
}

/** GitHub Actions annotations: one for each signal, and one for each warning. */
export function renderGithub(pack: Pack, fails: (signal: Signal) => boolean): string {
  const annotations = pack.signals.map((signal) => {
    const { path, line, rule, message, evidence } = signal;
    return command(
      fails(signal) ? "error" : "warning",
      { file: path, line: String(line), title: `ctx ${rule}` },
      evidence.length ? `${message}\nSee ${evidence.map(placeOf).join(", ")}` : message,
    );
  });
  const warnings = ciWarnings(pack).map((warning) => command("warning", { title: "ctx" }, warning));
  return [...annotations, ...warnings].join("");
}

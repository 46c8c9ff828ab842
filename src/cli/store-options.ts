import { Option } from "commander";

export interface StoreFlags {
  cacheDir?: string;
  format?: "text" | "json";
}

export function cacheDirOption(): Option {
  return new Option("--cache-dir <dir>", "keep the cache here, not in git's folder");
}

export function textOrJsonOption(): Option {
  return new Option("--format <format>", "what to print").choices(["text", "json"]).default("text");
}

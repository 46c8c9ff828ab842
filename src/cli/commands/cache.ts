import type { Command } from "commander";
import { enricherOptions, withEnricher } from "../enricher.js";
import { examples } from "../options.js";
import { print } from "../output.js";
import { cacheDirOption, type StoreFlags } from "../store-options.js";

export function addCacheCommand(program: Command): void {
  const cache = program
    .command("cache")
    .description("shrink or delete the cache")
    .addHelpText("after", examples({ "ctx cache prune": "drop what other versions of the files left behind" }));
  cache
    .command("prune")
    .description("delete what neither the working tree nor the index needs")
    .addOption(cacheDirOption())
    .addHelpText("after", examples({ "ctx cache prune --cache-dir .ctx-cache": "shrink it before a CI job saves it" }))
    .action((flags: StoreFlags) => cleanUp("pruneCache", flags));
  cache
    .command("clear")
    .description("delete the cache and the index, but not the choice of model")
    .addOption(cacheDirOption())
    .addHelpText("after", examples({ "ctx cache clear": "start afresh" }))
    .action((flags: StoreFlags) => cleanUp("clearCache", flags));
}

async function cleanUp(method: "pruneCache" | "clearCache", flags: StoreFlags): Promise<void> {
  const { freedBytes } = await withEnricher(enricherOptions(flags), (enricher) => enricher[method]());
  const { sizeText } = await import("../../render/store-text.js");
  await print(`Freed ${sizeText(freedBytes)}.\n`);
}

import type { Command } from "commander";
import { examples } from "../options.js";
import { print } from "../output.js";

export function addSchemaCommand(program: Command): void {
  program
    .command("schema")
    .description("print the JSON Schema of a pack")
    .addHelpText("after", examples({ "ctx schema > pack.schema.json": "save it for a validator or a code generator" }))
    .action(async () => {
      const { jsonSchema } = await import("../../pack/schema.js");
      await print(`${JSON.stringify(jsonSchema(), null, 2)}\n`);
    });
}

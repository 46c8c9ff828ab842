import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { builtOnce, createRepository } from "./repository.js";

export const EXAMPLE_PATCH = fileURLToPath(new URL("../../fixtures/accounts/change.patch", import.meta.url));

/** The example repository, committed on `main`, with its change in the working tree unless `applied` is false. */
export const createExample = builtOnce(({ applied = true } = {}) => {
  const repository = createRepository();
  cpSync(new URL("../../fixtures/accounts/repository", import.meta.url), repository.root, { recursive: true });
  repository.commit({}, "Start");
  if (applied) repository.git("apply", EXAMPLE_PATCH);
  return repository;
});

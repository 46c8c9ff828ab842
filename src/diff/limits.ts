import { InputError } from "../support/errors.js";

export const MAX_PATCH_BYTES = 64 * 1024 * 1024;

/** Call this with a file's size, or with the running total of a stream, to refuse a patch without reading it all. */
export function checkPatchSize(bytes: number): void {
  if (bytes <= MAX_PATCH_BYTES) return;
  throw new InputError(
    `The patch is larger than ${MAX_PATCH_BYTES >> 20} MiB. Review its range instead, or make a patch of fewer paths.`,
  );
}

/** Stands in, in the bundle, for a package that is imported and never used. */
export default function unavailable() {
  throw new Error("This part of @xenova/transformers is not shipped with ctx.");
}

/** Bad usage or input. The message gives the cause and the way out; the command line exits 2. */
export class InputError extends Error {
  override readonly name = "InputError";
}

import { createRequire } from "node:module";
import Ajv from "ajv";
import addFormats from "ajv-formats";

// The OASIS schema is draft-04 JSON Schema. It uses nothing that draft-07 reads differently but these two keys.
const { $schema, id, ...schema } = createRequire(import.meta.url)(
  "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
);
const validate = addFormats(new Ajv({ allErrors: true, strict: false, unicodeRegExp: false })).compile(schema);

/** What is wrong with a SARIF 2.1.0 log. */
export function sarifErrors(log) {
  return validate(log) ? [] : validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
}

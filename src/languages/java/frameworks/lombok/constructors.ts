import type { AnnotatedClass, Field } from "./annotated-class.js";

export function addConstructors(type: AnnotatedClass): void {
  const { id, marks } = type.own;
  const { settable } = type;
  const unset = settable.filter((field) => !field.isInitialised && (field.isFinal || !field.marks.has("NonFinal")));
  const required = settable.filter((field) => !field.isInitialised && (field.isFinal || isNonNull(field)));
  const add = (fields: Field[], factory?: string) => {
    const parameters = fields.map(({ definition }) => definition);
    type.addConstructor(parameters);
    if (fields === required && unset.length > required.length)
      type.addConstructor(
        unset.map(({ definition }) => definition),
        { setting: "fieldDefaults.defaultFinal=true" },
      );
    if (factory) type.addMethod(id, factory, parameters, { static: true, returns: type.instance });
  };
  const explicit = Object.entries({
    NoArgsConstructor: [],
    RequiredArgsConstructor: required,
    AllArgsConstructor: settable,
  }).filter(([name]) => marks.has(name));
  for (const [name, fields] of explicit) add(fields, marks.get(name)?.option("staticName"));

  if (marks.has("SuperBuilder")) type.addConstructor([{ name: "builder" }]);
  if (marks.has("StandardException")) type.addConstructor([], { wrapped: true });
  // The others imply a constructor only where the class has none.
  if (explicit.length > 0 || type.functions.some(({ definition }) => definition.kind === "constructor")) return;
  const factory = (marks.get("Value") ?? marks.get("Data"))?.option("staticConstructor");
  const isRecord = type.own.node.type === "record_declaration";
  if (marks.has("Value") || (marks.has("Builder") && !isRecord)) add(settable, factory);
  else if (marks.has("Data")) add(required, factory);
}

/** Any library's annotation of this name counts. */
function isNonNull({ node }: Field): boolean {
  return /@(?:\w+\.)*NonNull\b/i.test(node.find("modifiers")?.text ?? "");
}

import type { Annotation } from "../annotations.js";
import type { AnnotatedClass, Field } from "./annotated-class.js";

/** `@Getter`, `@Setter` and `@With`, on a field or on its class, and what `@Data` and `@Value` imply of them. */
export function addAccessors(type: AnnotatedClass): void {
  for (const field of type.fields) {
    const { definition } = field;
    const wants = (...marks: string[]) => {
      const mark = markFor(type, field, marks);
      return mark !== undefined && mark.option("value") !== "NONE";
    };
    const add = (prefix: string, isWriter: boolean) => {
      // A setter may be made to return its object by lombok.config, which one file does not show.
      const returns = isWriter ? type.instance : definition.type;
      const { static: isStatic, deprecated } = definition;
      for (const [name, setting] of namesOf(type, field, prefix)) {
        const more = { returns, static: isStatic, deprecated, generatedFrom: field.id, setting };
        type.addMethod(type.own.id, name, isWriter ? [definition] : [], more);
      }
    };
    if (wants("Getter", "Data", "Value")) add(isFlag(field) ? "is" : "get", false);
    if (wants("Setter", "Data") && !field.isFinal) add("set", true);
    if (wants("With", "Wither")) add("with", true);
  }
}

/** The field's own annotation comes before its class's, which passes over static fields. */
function markFor({ own }: AnnotatedClass, field: Field, names: string[]): Annotation | undefined {
  const holders = field.definition.static ? [field] : [field, own];
  return holders.flatMap(({ marks }) => names.flatMap((name) => marks.get(name) ?? []))[0];
}

function isFlag({ node }: Field): boolean {
  return node.get("type")?.type === "boolean_type";
}

/** Where the class does not say whether its accessors are fluent, lombok.config may, so it gets both forms. */
function namesOf(type: AnnotatedClass, field: Field, prefix: string): [name: string, setting?: string][] {
  const fluent = markFor(type, field, ["Accessors"])?.option("fluent");
  const name = propertyName(type, field);
  const stem = isFlag(field) ? name.replace(/^is(?=\P{Ll})/u, "") : name;
  const bean = prefix + capitalised(stem);
  if (prefix !== "with" && fluent === "true") return [[name]];
  const names: [string, string?][] = prefix === "with" || fluent === "false" ? [[bean]] : [[bean], [name]];
  if (prefix === "is") names.push([`get${capitalised(name)}`, "getter.noIsPrefix=true"]);
  const [, mark, rest] = /^([a-z]?_+|[a-z](?=[A-Z]))(.+)/.exec(name) ?? [];
  if (rest) names.push([prefix + capitalised(rest), `accessors.prefix=${mark}`]);
  if (/^[a-z][A-Z]/.test(name)) names.push([prefix + name, "accessors.capitalization=beanspec"]);
  return names;
}

/** A field's name without the prefix that `@Accessors` names: `size` for `mSize`. */
export function propertyName(type: AnnotatedClass, field: Field): string {
  const { name } = field.definition;
  const prefixes = markFor(type, field, ["Accessors"])?.option("prefix")?.match(/\w+/g) ?? [];
  const prefix = prefixes.find((each) => new RegExp(`^${each}${/[a-z]$/i.test(each) ? "[^a-z]" : "."}`).test(name));
  return prefix ? name.slice(prefix.length).replace(/^./, (first) => first.toLowerCase()) : name;
}

export function capitalised(name: string): string {
  return name.replace(/^./u, (first) => first.toUpperCase());
}

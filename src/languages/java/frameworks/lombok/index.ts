// The members that Lombok adds at compile time. Each is declared as generated from its field, its method or its class.
import { BUILTIN } from "../../../../syntax/expr.js";
import type { Framework } from "../../../framework.js";
import { annotationReader, CLASS_NODES, leaveOpen } from "../annotations.js";
import { addAccessors } from "./accessors.js";
import { AnnotatedClass } from "./annotated-class.js";
import { addBuilders } from "./builders.js";
import { addConstructors } from "./constructors.js";

const LOGGER = /^(?:X?Slf4j|Log|Log4j2?|(?:Commons|JBoss|Custom)Log|Flogger)$/;
const LOGGER_NAMES = ["log", "LOG", "logger", "LOGGER"];
/** What these add depends on other types. */
const ADDS_UNSEEN = /^(?:Delegate|WithBy|Helper)$/;

export const lombok: Framework = {
  reader: {
    textHas: /\blombok\./,
    read(file) {
      const annotationsOf = annotationReader(file.root);
      for (const node of file.nodes(...CLASS_NODES)) {
        const type = new AnnotatedClass(file, node, annotationsOf);
        addAccessors(type);
        addConstructors(type);
        addBuilders(type);
        addConstants(type);
        const marks = [type.own, ...type.fields, ...type.functions].flatMap((each) => [...each.marks.keys()]);
        if (marks.some((name) => ADDS_UNSEEN.test(name))) leaveOpen(type.own.definition);
      }
    },
  },
};

function addConstants(type: AnnotatedClass): void {
  const { id, marks } = type.own;
  const constant = { kind: "field", static: true, type: BUILTIN } as const;
  for (const name of [...marks.keys()].some((mark) => LOGGER.test(mark)) ? LOGGER_NAMES : []) {
    const setting = name === "log" ? undefined : `log.fieldName=${name}`;
    type.add({ ...constant, parent: id, name, private: true, setting });
  }
  const names = marks.get("FieldNameConstants");
  if (!names) return;
  const parent = type.add({ kind: "class", parent: id, name: names.option("innerTypeName") ?? "Fields", static: true });
  for (const field of type.fields)
    type.add({ ...constant, parent, name: field.definition.name, generatedFrom: field.id });
}

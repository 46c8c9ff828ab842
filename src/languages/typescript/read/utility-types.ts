import type { FactsBuilder } from "../../../syntax/builder.js";
import { type ExprId, UNKNOWN } from "../../../syntax/expr.js";

const PARAMETERS_KEPT = [0, 1, 2, 3];

/** TypeScript's type operators, in the shared terms. Undefined for any other generic type. */
export function applyUtilityType(facts: FactsBuilder, name: string, args: ExprId[]): ExprId | undefined {
  const [first = UNKNOWN, second = UNKNOWN] = args;
  switch (name) {
    case "Readonly":
    case "Pick":
    case "NoInfer":
      return first;
    case "Omit":
      return facts.add(["omit", first, second]);
    case "Partial":
      return facts.add(["partial", first]);
    case "Required":
      return facts.add(["required", first]);
    case "NonNullable":
    case "Exclude":
      return facts.add(["nonNull", first]);
    case "Extract":
      return facts.add(["intersection", [first, second]]);
    case "Awaited":
      return facts.add(["await", first]);
    case "ReturnType":
    case "InstanceType":
      return facts.add(["call", first, [facts.add(["spread"])], []]);
    case "Parameters":
    case "ConstructorParameters":
      return facts.add(["tuple", PARAMETERS_KEPT.map((position) => facts.add(["parameter", first, position]))]);
    default:
      return undefined;
  }
}

import { type Expr, type ExprId, FIRST_EXPRESSIONS, mapOperands, NULL, UNKNOWN } from "./expr.js";
import type { Meaning, Scope } from "./scope.js";

/** A name can be declared after its use, so it is looked up when the whole file has been read. */
export interface PendingName {
  name: string;
  scope: Scope;
  offset: number;
  meaning: Meaning;
}

/** A wider union says nothing more about where members are defined. */
const MAX_UNION = 24;
/** Narrowings stack up along a function; a chain past this is cut, so that following it cannot overflow the stack. */
const MAX_CHAIN = 400;

/** The expressions of a file while it is being read. Every occurrence gets an id of its own. */
export class ExpressionTable {
  private readonly entries: (Expr | PendingName)[] = [...FIRST_EXPRESSIONS];

  get size(): number {
    return this.entries.length;
  }

  add(entry: Expr | PendingName): ExprId {
    return this.entries.push(entry) - 1;
  }

  /** Undefined for a name, which is not bound yet. */
  get(id: ExprId): Expr | undefined {
    const entry = this.entries[id];
    return entry && "scope" in entry ? undefined : entry;
  }

  /** Fills in an id that was handed out before its operands were known. */
  set(id: ExprId, expr: Expr): void {
    this.entries[id] = expr;
  }

  union(parts: ExprId[]): ExprId {
    if (parts.length <= 1) return parts[0] ?? UNKNOWN;
    const kept = parts.slice(0, MAX_UNION);
    if (parts.includes(NULL, MAX_UNION)) kept.push(NULL);
    return this.add(["union", kept]);
  }

  nullable(type: ExprId): ExprId {
    return this.add(["union", [type, NULL]]);
  }

  /** An instance of a prelude type, such as a list or a promise. */
  builtin(name: string, ...typeArguments: ExprId[]): ExprId {
    return this.add(["instance", this.add(["prelude", name]), typeArguments]);
  }

  /** Starts the final table, where names are bound and equal expressions share an id. Only what is kept enters it. */
  compact(bind: (name: PendingName) => Expr): { expressions: Expr[]; keep(id: ExprId): ExprId } {
    const expressions = [...FIRST_EXPRESSIONS];
    const idsByKey = new Map(expressions.map((expr, id) => [keyOf(expr), id]));
    const finalIds = new Int32Array(this.entries.length).fill(-1);
    let depth = 0;
    const keep = (id: ExprId): ExprId => {
      const known = finalIds[id] as ExprId;
      if (known >= 0) return known;
      if (depth > MAX_CHAIN) return UNKNOWN;
      const entry = this.entries[id] as Expr | PendingName;
      depth++;
      const expr = "scope" in entry ? bind(entry) : mapOperands(entry, keep);
      depth--;
      const key = keyOf(expr);
      let finalId = idsByKey.get(key);
      if (finalId === undefined) {
        finalId = expressions.push(expr) - 1;
        idsByKey.set(key, finalId);
      }
      finalIds[id] = finalId;
      return finalId;
    };
    return { expressions, keep };
  }
}

function keyOf(expr: Expr): string | number {
  // The commonest expressions are spared the join, which is slow.
  if (expr[0] === "definition") return expr[1];
  return expr[0] === "member" ? `${expr[1]}.${expr[2]}` : expr.join("|");
}

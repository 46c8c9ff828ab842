import { mixHash } from "../support/hash.js";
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
    const idOf = sharedIds(expressions, this.entries.length);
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
      finalIds[id] = idOf(expr);
      return finalIds[id];
    };
    return { expressions, keep };
  }
}

/** Gives the position of an expression's equal in `expressions`, and adds it if there is none. It has room for `most`. */
function sharedIds(expressions: Expr[], most: number): (expr: Expr) => ExprId {
  // Open addressing, since a text to key a Map by takes longer to make than the expression did.
  const bits = 33 - Math.clz32(most);
  const slots = new Int32Array(1 << bits).fill(-1);
  const idOf = (expr: Expr): ExprId => {
    let slot = mixHash(0, expr) >>> (32 - bits);
    for (; slots[slot] !== -1; slot = (slot + 1) & (slots.length - 1)) {
      const id = slots[slot] as ExprId;
      if (areEqual(expressions[id] as Expr, expr)) return id;
    }
    slots[slot] = expressions.push(expr) - 1;
    return slots[slot] as ExprId;
  };
  for (const first of expressions.splice(0)) idOf(first);
  return idOf;
}

function areEqual(ours: readonly unknown[], theirs: readonly unknown[]): boolean {
  if (ours.length !== theirs.length) return false;
  for (let at = 0; at < ours.length; at++) {
    const part = ours[at];
    if (part !== theirs[at] && !(Array.isArray(part) && areEqual(part, theirs[at] as unknown[]))) return false;
  }
  return true;
}

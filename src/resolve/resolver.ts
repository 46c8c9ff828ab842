// What a name means. `sources/` loads files on demand, `types/` evaluates their expressions,
// and `uses/` goes the other way, from a definition to the places that use it.
import type { ModuleTarget, Semantics, Workspace } from "../languages/semantics.js";
import { getOrCreate } from "../support/collections.js";
import type { ExprId } from "../syntax/expr.js";
import { Questions } from "./questions.js";
import type { SourceFile } from "./sources/source-file.js";
import type { Sources } from "./sources/sources.js";
import { createWorkspace } from "./sources/workspace.js";
import { evaluate } from "./types/evaluate.js";
import { lookUp } from "./types/names.js";
import { Env, type Type, UNKNOWN_TYPE } from "./types/types.js";

/** Where the resolver ran out of steps. */
export interface GivenUp {
  /** How often that has been the answer. Whoever sees it grow has been told "unknown" for that reason. */
  count: number;
  /** The files that the questions were about. */
  paths: Set<string>;
}

/** Follows expressions across the files of one snapshot. Its methods must be called inside `sources.ask`. */
export class Resolver {
  /** No type parameter is bound here. */
  readonly plain = new Env();
  private readonly workspaces = new Map<Semantics, Workspace>();
  private readonly modules = new Map<string, ModuleTarget>();
  private readonly memos = new WeakMap<object, Map<string, unknown>>();
  private askedAbout: SourceFile | undefined;
  private readonly questions = new Questions(() => {
    this.givenUp.count++;
    if (this.askedAbout) this.givenUp.paths.add(this.askedAbout.path);
  });

  constructor(
    readonly sources: Sources,
    private readonly seesPackages = false,
    readonly givenUp: GivenUp = { count: 0, paths: new Set() },
  ) {}

  typeOf(file: SourceFile, id: ExprId, env = this.plain): Type {
    return this.aboutExpression(env.values, file, id, env, evaluate);
  }

  /** What a name or member refers to, past imports and re-exports. Any other expression gives its type. */
  lookUp(file: SourceFile, id: ExprId, env = this.plain): Type {
    return this.aboutExpression(env.names, file, id, env, lookUp);
  }

  /** Remembers an answer about `owner`. A question that leads back to itself, or takes too many steps, gets `unknown`. */
  memo<T>(owner: object, key: string, unknown: T, compute: () => T): T {
    let known = this.memos.get(owner);
    if (!known) {
      known = new Map();
      this.memos.set(owner, known);
    }
    return this.questions.answer(known as Map<string, T>, key, unknown, compute);
  }

  /** Counts a step of a recursion whose answers are not worth remembering. Every walk over types uses this or `memo`. */
  step<T>(unknown: T, compute: () => T): T {
    return this.questions.answer(new Map(), undefined, unknown, compute);
  }

  workspace(semantics: Semantics): Workspace {
    return getOrCreate(this.workspaces, semantics, () => createWorkspace(this.sources, semantics, this.seesPackages));
  }

  resolveModule(specifier: string, from: string, semantics: Semantics): ModuleTarget {
    const resolve = () => semantics.modules.resolveModule(specifier, from, this.workspace(semantics));
    return getOrCreate(this.modules, `${from}\0${specifier}`, resolve);
  }

  private aboutExpression(
    known: Env["values"],
    file: SourceFile,
    id: ExprId,
    env: Env,
    compute: typeof evaluate,
  ): Type {
    if (!this.questions.isOpen) this.askedAbout = file;
    let ofFile = known.get(file);
    if (!ofFile) {
      ofFile = new Map();
      known.set(file, ofFile);
    }
    return this.questions.answer(ofFile, id, UNKNOWN_TYPE, () => compute(this, file, id, env));
  }
}

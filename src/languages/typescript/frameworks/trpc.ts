import type { Framework, FrameworkFile } from "../../framework.js";

const RESOLVER = /^(query|mutation|subscription)$/;
const ROUTER = /^(?:\w+\.)?(?:router|create(?:TRPC)?Router)$/;
const CLIENT_CALL =
  /^(?:use\w*(?:Query|Mutation|Subscription)|(?:query|infiniteQuery|mutation)Options|invalidate|prefetch)$/;
const CLIENTS = [
  "createTRPCReact",
  "createTRPCNext",
  "createTRPCClient",
  "createTRPCProxyClient",
  "createTRPCOptionsProxy",
];

/** A client has the shape of its router, so `api.post.byId` is a use of that procedure. */
export const trpc: Framework = {
  declarations: `
declare module "@trpc/server" {
  interface Procedure<C, I> {
    use(middleware): Procedure<unknown, I>;
    meta(meta): Procedure<C, I>;
    output(schema): Procedure<C, I>;
    input<S>(schema: S): Procedure<C, S["_output"]>;
    query(resolve: (options: { ctx: C; input: I }) => unknown): unknown;
    mutation(resolve: (options: { ctx: C; input: I }) => unknown): unknown;
  }
  interface Callable<R> { createCaller(context): R }
  interface Root<C> {
    procedure: Procedure<C, unknown>;
    router<R>(routes: R): R & Callable<R>;
    mergeRouters<A, B, D, E>(a: A, b: B, d?: D, e?: E): A & B & D & E;
    createCallerFactory<R>(router: R): (context) => R;
  }
  interface Builder<C> {
    context<N>(): Builder<N & Awaited<ReturnType<N>>>;
    meta(): Builder<C>;
    create(options?): Root<C>;
  }
  const initTRPC: Builder<unknown>;
}
declare module "@trpc/client" {
  interface Utilities<R> { useUtils(): R; useContext(): R }
  ${CLIENTS.map((name) => `function ${name}<R>(options?): R & Utilities<R>;`).join("\n")}
  function createTRPCContext<R>(): { useTRPC(): R; useTRPCClient(): R; TRPCProvider: unknown };
}
${["react-query", "next", "tanstack-react-query"].map((name) => `declare module "@trpc/${name}" { export * from "@trpc/client" }`).join("\n")}`,
  reader: {
    textHas: /[pP]rocedure\b|[rR]outer\(\{|\btrpc\b|\bapi\./,
    read: (file) => {
      markProcedures(file);
      markClientCalls(file);
    },
  },
};

/** A procedure in a router is what a reviewer would name, and what has callers. */
function markProcedures(file: FrameworkFile): void {
  for (const pair of file.nodes("pair")) {
    const [key, callee] = [pair.get("key"), pair.get("value")?.get("function")];
    const isInRouter = ROUTER.test(pair.parent?.parent?.parent?.get("function")?.text ?? "");
    // A procedure from another file is known to clients by its key here.
    const target = isInRouter && file.referenceAt(pair.get("value") ?? pair)?.target;
    if (key && target && !callee) file.facts.facts.exports.push({ name: key.text, target, unlisted: true });
    if (!key || !callee || !RESOLVER.test(callee.get("property")?.text ?? "")) continue;
    const definition = file.facts.definition(file.definitionAround(key));
    if (definition.kind === "field" && (isInRouter || /^[\w$.]*[pP]rocedure\b/.test(callee.text)))
      definition.kind = "method";
  }
}

/** `post.byId.useQuery()` calls `byId`, also where the client's type is not known. */
function markClientCalls(file: FrameworkFile): void {
  for (const access of file.nodes("member_expression")) {
    const name = CLIENT_CALL.test(access.get("property")?.text ?? "") && access.get("object")?.get("property");
    const reference = name && file.referenceAt(name);
    if (reference) reference.role = "call";
  }
}

// The client is generated and rarely committed, so the schema itself stands for it.
import { dirname, join } from "node:path/posix";
import type { Declaration, FactsBuilder } from "../../../syntax/builder.js";
import { BUILTIN, type DefinitionId } from "../../../syntax/expr.js";
import { FILE_DEFINITION } from "../../../syntax/facts.js";
import { sharedFolders } from "../../folders.js";
import type { Framework, FrameworkFile } from "../../framework.js";
import type { Language } from "../../language.js";
import type { Workspace } from "../../semantics.js";
import { blank } from "../source-text.js";

const CLIENT = "@prisma/client";
const BLOCK = /^[ \t]*(model|view|type|enum)[ \t]+(\w+)[ \t]*\{/gm;
const FIELD = /^([ \t]*)(\w+)(?:([ \t]+)(\w+)(\[\]|\?)?)?.*/gm;
const SCALAR = /^(String|Boolean|Int|BigInt|Float|Decimal|DateTime|Json|Bytes|Unsupported)$/;
const QUERY =
  /\.(find(Unique|First)(OrThrow)?|findMany|(create|update|delete)Many|upsert)\(|\b(prisma|db|tx)\.\w+\.(create|update|delete|count|aggregate|groupBy)\(/;
const MAX_ENDING = 200;
const DERIVED_TYPE =
  /\bPrisma\.(\w+?)(?:GetPayload|Select|Include|(?:Unchecked)?(?:Where|Create|Update|OrderBy)\w*Input)\b/g;

export const prisma: Framework = {
  // A query is a promise that also has a method for each relation, hence the unions.
  declarations: `
interface PrismaModel<M> {
  findUnique(query): Promise<M | null> | unknown;
  findFirst(query?): Promise<M | null> | unknown;
  findMany(query?): Promise<M[]>;
  ${["findUniqueOrThrow", "findFirstOrThrow", "create", "update", "upsert", "delete"].map((name) => `${name}(query?): Promise<M> | unknown;`).join("\n")}
}
interface PrismaClientBase {
  $extends(extension): this;
  $transaction(work: (client: this) => unknown, options?): unknown;
}`,
  reader: { textHas: new RegExp(`${QUERY.source}|Prisma\\.`), read: presumeModels },
  modules: {
    generatedFiles(specifier, from, workspace) {
      if (!/prisma|generated/.test(specifier)) return [];
      const isClient = /^[@.]prisma\/client(\/|$)/.test(specifier);
      const schemas = workspace.memo("prisma schemas", () =>
        workspace.paths.filter((path) => path.endsWith(".prisma")),
      );
      const fitting = schemas.filter((path) => isClient || generatesInto(path, specifier, workspace));
      const [nearest] = fitting.toSorted(
        (a, b) => sharedFolders(b, from) - sharedFolders(a, from) || a.length - b.length,
      );
      return nearest === undefined
        ? []
        : schemas.filter((path) => path.startsWith(join(dirname(nearest), "/").replace("./", "")));
    },
  },
};

export const prismaSchemas = {
  name: "prisma",
  extensions: [".prisma"],
  prepare: blank,
  frameworks: [],
  read: (_, facts) => readSchema(facts),
} satisfies Partial<Language>;

function generatesInto(schema: string, specifier: string, workspace: Workspace): boolean {
  const output = /\boutput\s*=\s*"([^"]+)"/.exec(workspace.text(schema) ?? "")?.[1];
  const ending = output
    ?.split("/")
    .filter((segment) => /\w/.test(segment))
    .slice(-2)
    .join("/");
  return Boolean(ending) && `${specifier}/`.includes(`${ending}/`);
}

/** Where the client's own type is not known, `ctx.db.parcel.findMany()` still names a model. So does `Prisma.ParcelSelect`. */
function presumeModels(file: FrameworkFile): void {
  const { facts } = file;
  for (const { 1: model = "", index } of facts.lines.text.matchAll(DERIVED_TYPE))
    file.presume(model, index, facts.add(["member", facts.add(["module", CLIENT]), model]), { role: "type" });
  for (const access of file.nodes("member_expression")) {
    const name = access.get("object")?.get("property");
    const ending = `${access.text.slice(-MAX_ENDING).replace(/\s/g, "").split(".").slice(-3).join(".")}(`;
    const written = name && QUERY.test(ending) ? file.referenceAt(name) : undefined;
    if (!written) continue;
    const client = facts.add(["instance", facts.add(["member", facts.add(["module", CLIENT]), "PrismaClient"]), []]);
    const target = facts.add(["first", [written.target, facts.add(["member", client, written.name])]]);
    file.presume(written.name, written.start, target);
  }
}

function readSchema(facts: FactsBuilder): void {
  const { text } = facts.lines;
  const heads = [...text.matchAll(BLOCK)];
  const types = heads.map((head, position) => {
    const [written, keyword = "", name = ""] = head;
    const opened = head.index + written.length;
    const body = text.slice(opened, heads[position + 1]?.index).replace(/^([ \t]*\})[\s\S]*/m, "$1");
    const span = { start: head.index + written.search(/\S/), end: opened + body.length };
    const id = facts.declare(span, {
      kind: keyword === "enum" ? "enum" : "interface",
      name,
      signature: [span.start, opened - 1],
    });
    facts.inside(id, () => readFields(facts, body, opened, keyword === "enum"));
    return { id, isQueried: keyword === "model" || keyword === "view" };
  });
  facts.exportAll();
  declareClient(
    facts,
    types.flatMap(({ id, isQueried }) => (isQueried ? [id] : [])),
  );
  // A schema may be spread over several files, and the client exports more than it declares.
  facts.definition(FILE_DEFINITION).opens = [facts.add(["module", CLIENT])];
  facts.facts.openEnded = true;
}

function readFields(facts: FactsBuilder, body: string, offset: number, isEnum: boolean): void {
  for (const { 0: line, 1: indent = "", 2: name = "", 3: gap = "", 4: typeName, 5: modifier, index } of body.matchAll(
    FIELD,
  )) {
    const span = { start: offset + index + indent.length, end: offset + index + line.length };
    const member = {
      name,
      member: true,
      scope: null,
      signature: [span.start + name.length, span.end],
    } satisfies Partial<Declaration>;
    if (isEnum) facts.declare(span, { ...member, kind: "variant", static: true, type: BUILTIN });
    if (isEnum || typeName === undefined) continue;
    const start = span.start + name.length + gap.length;
    const named = () => facts.refer(typeName, start, "type", facts.lookup(typeName, start, "type"));
    let type = SCALAR.test(typeName) ? BUILTIN : facts.add(["instance", named(), []]);
    if (modifier) type = modifier === "?" ? facts.table.nullable(type) : facts.table.builtin("Array", type);
    facts.declare(span, { ...member, kind: "field", type });
  }
}

function declareClient(facts: FactsBuilder, models: DefinitionId[]): void {
  const nowhere = { start: 0, end: 0 };
  const client = facts.declare(nowhere, {
    kind: "class",
    implicit: true,
    bases: [facts.table.builtin("PrismaClientBase")],
  });
  facts.facts.exports.push({ name: "PrismaClient", target: facts.add(["definition", client]) });
  for (const model of models) {
    const { name, start, end } = facts.definition(model);
    const type = facts.table.builtin("PrismaModel", facts.add(["instance", facts.add(["definition", model]), []]));
    facts.declare(
      { start, end },
      {
        kind: "field",
        name: name.replace(/^./, (letter) => letter.toLowerCase()),
        parent: client,
        member: true,
        implicit: true,
        scope: null,
        type,
        generatedFrom: model,
      },
    );
  }
}

import { describe, expect, it } from "vitest";
import { expectSignals } from "../signals/support.js";
import { definitionsIn, reviewOf, signalsIn } from "../support/review.js";
import { sitesOf, unindented } from "./support.js";

const usedBy = (source, code) =>
  `//- source.ts\n${unindented(source)}//- user.ts\nimport * as all from "./source";\n${code}\n`;

describe("a function that is handed out in an object", () => {
  const BODY = "{\n+return 1;\n}";
  it.each([
    ["a declaration", `export function useBell() {\nfunction ring() ${BODY}\nreturn { ring };\n}`],
    ["a method", `export const useBell = () => ({\nring() ${BODY}\n});`],
    ["a function of the file", `function ring() ${BODY}\nexport const useBell = () => ({ ring });`],
    [
      "useCallback",
      `import { useCallback } from "react";\nexport function useBell() {\nconst ring = useCallback(() => ${BODY}, []);\nreturn { ring };\n}`,
    ],
    ["an unknown wrapper", `export function useBell() {\nconst ring = throttle(() => ${BODY});\nreturn { ring };\n}`],
    [
      "a Pinia setup store",
      `import { defineStore } from "pinia";\nexport const useBell = defineStore("b", () => {\nfunction ring() ${BODY}\nreturn { ring };\n});`,
    ],
    [
      "a Pinia action",
      `import { defineStore } from "pinia";\nexport const useBell = defineStore("b", { state: () => ({}), actions: {\nring() ${BODY}\n} });`,
    ],
    [
      "a Zustand action",
      `import { create } from "zustand";\nexport const useBell = create((set) => ({\nring: () => ${BODY}\n}));`,
    ],
    [
      "a typed Zustand action",
      `import { create } from "zustand";\nimport { persist } from "zustand/middleware";\nexport const useBell = create<{ ring(): void }>()(persist((set) => ({\nring: () => ${BODY}\n}), {}));`,
    ],
  ])("has proven callers as %s", async (_, source) => {
    const code = "const bell = all.useBell();\nbell.ring();\nconst { ring: sound } = all.useBell();\nsound();";
    expect(await sitesOf("ring", usedBy(source, code))).toEqual(
      expect.arrayContaining(["user.ts:3", "user.ts:4", "user.ts:5"]),
    );
  });

  it("is followed through a selector", async () => {
    const source = `import { create } from "zustand";\nexport const useBell = create((set) => ({\nring: () => ${BODY}\n}));`;
    const code = "const sound = all.useBell((state) => state.ring);\nsound();\nall.useBell.getState().ring();";
    expect(await sitesOf("ring", usedBy(source, code))).toEqual(["user.ts:2", "user.ts:3", "user.ts:4"]);
  });

  it("has possible callers where the object passes through something unknown", async () => {
    const source = `export const useBell = share(() => {\nconst ring = () => ${BODY};\nreturn { ring };\n});`;
    const code = "const { ring } = all.useBell();\nring();\nall.useBell().ring();\nnew Map().ring();";
    expect(await sitesOf("ring", usedBy(source, code))).toEqual(expect.arrayContaining(["user.ts:3?", "user.ts:4?"]));
  });

  it("breaks its callers when it takes another argument", () =>
    expectSignals(`
      //- bell.ts
      import { useCallback } from "react";
      export function useBell() {
      -  const ring = useCallback((times: number) => {}, []);
      +  const ring = useCallback((times: number, pitch: number) => {}, []);
        return { ring };
      }
      //- door.ts
      import { useBell } from "./bell";
      const { ring } = useBell();
      ring(1); // ! stale-caller`));
});

it("a Redux action creator is a use of its reducer, and takes only the payload", async () => {
  const fixture = `
    //- slice.ts
    import { createSlice } from "@reduxjs/toolkit";
    const slice = createSlice({ name: "bell", reducers: {
    -  ring(state) {},
    +  ring(state, action) { state.times = action.payload; },
    } });
    export const { ring: ringBell } = slice.actions;
    //- door.ts
    import { ringBell } from "./slice";
    dispatch(ringBell());`;
  expect(await sitesOf("ring", fixture)).toEqual(["door.ts:2", "slice.ts:5"]);
  expect(signalsIn(await reviewOf(fixture))).toEqual([]);
});

it.each([
  [
    "an action creator is a use of a reducer with a `prepare` step",
    'import { createSlice } from "@reduxjs/toolkit";\nconst slice = createSlice({ reducers: { ring: {\nprepare() {\n+return 1;\n},\nreducer() {} } } });\nexport const { ring } = slice.actions;',
    "ring",
  ],
  [
    "an RTK Query hook is a use of its endpoint",
    'import { createApi } from "@reduxjs/toolkit/query/react";\nconst api = createApi({ endpoints: (build) => ({\nring: build.mutation({\n+query: () => "/ring",\n}) }) });\nexport const { useRingMutation } = api;',
    "useRingMutation",
  ],
])("%s", async (_, source, name) => {
  const fixture = `//- bell.ts\n${source}\n//- door.ts\nimport { ${name} } from "./bell";\n${name}();\n`;
  expect(await sitesOf("ring", fixture)).toContain("door.ts:2");
});

it("a tRPC procedure is used by its clients, through nested routers", async () => {
  const fixture = `
    //- trpc.ts
    import { initTRPC } from "@trpc/server";
    const t = initTRPC.context<{ id: string }>().create();
    export const { router, procedure: openProcedure } = t;
    //- routes.ts
    import { openProcedure, router } from "./trpc";
    const bells = router({
    -  list: openProcedure.query(() => []),
    +  list: openProcedure.input(filter).query(() => []),
    });
    export const app = router({ bells, doors: router({ list: openProcedure.query(() => []) }) });
    //- client.ts
    import { createTRPCReact } from "@trpc/react-query";
    import type { app } from "./routes";
    const api = createTRPCReact<typeof app>();
    api.bells.list.useQuery();
    api.doors.list.useQuery();
    api.useUtils().bells.list.invalidate();`;
  expect(await sitesOf("list", fixture)).toEqual(["client.ts:4", "client.ts:6"]);
});

describe("the schema behind an inferred type is shown", () => {
  it.each([
    ['import { z } from "zod";', "z.object({ pitch: z.number().nullable() }).strict()", "z.infer<typeof bell>"],
    ['import * as z from "zod/v4";', "z.object({}).extend({ pitch: z.number().nullable() })", "z.output<typeof bell>"],
    ['import * as v from "valibot";', "v.object({ pitch: v.nullable(v.number()) })", "v.InferOutput<typeof bell>"],
  ])("after %s", async (head, schema, type) => {
    const pack = await reviewOf(`
      //- bell.ts
      ${head}
      export const bell = ${schema};
      export type Bell = ${type};
      //- door.ts
      import type { Bell } from "./bell";
      export function sound(bell: Bell) {
      +  return bell.pitch;
      }`);
    expect(pack.imports.map(({ name, signature }) => [name, signature])).toEqual([["bell", `= ${schema}`]]);
  });
});

describe("a Prisma model", () => {
  const SCHEMA = unindented(`//- prisma/schema.prisma
    generator client {
      output = "../src/generated/db"
    }
    model ChurchBell {
      id    Int     @id
      motto String? @default("{}")
    }`);

  it.each([
    ["the package", 'import { PrismaClient } from "@prisma/client"; const db = new PrismaClient();'],
    ["a generated folder", 'import { PrismaClient } from "./generated/db/client"; const db = new PrismaClient();'],
    [
      "a subclass",
      'import { PrismaClient } from "@prisma/client"; class Db extends PrismaClient {} const db = new Db();',
    ],
    ["an unknown value", "declare const db: any;"],
  ])("is shown behind a client from %s", async (_, head) => {
    const pack = await reviewOf(
      `${SCHEMA}//- src/a.ts\n${head}\n+export const all = await db.churchBell.findMany();\n`,
    );
    expect(definitionsIn(pack)).toContain("prisma/schema.prisma ChurchBell");
    expect(pack.typeDefinitions.find(({ name }) => name === "ChurchBell").nullableFields).toEqual(["motto"]);
  });

  const CLIENT = '//- src/a.ts\nimport { PrismaClient } from "@prisma/client";\nconst db = new PrismaClient();\n';

  it("has the client's calls as its uses", async () => {
    const fixture = `${SCHEMA.replace("id ", "+size Int\nid ")}${CLIENT}db.churchBell.count();\n`;
    expect(await sitesOf("ChurchBell", fixture)).toEqual(["src/a.ts:3"]);
  });

  it("gives a query whose relations can be read without awaiting it", async () => {
    const pack = await reviewOf(`${SCHEMA}${CLIENT}+await db.churchBell.findUnique({}).ringers();\n`);
    expect(signalsIn(pack)).toEqual([]);
  });
});

it("follows a tRPC procedure from its own file, and one whose builder has any name", async () => {
  const fixture = `
    //- trpc.ts
    import { initTRPC } from "@trpc/server";
    export const t = initTRPC.create();
    export const signedIn = t.procedure.use(check);
    //- find.ts
    import { signedIn } from "./trpc";
    -export const findLoaf = signedIn.input(byName).query(() => 1);
    +export const findLoaf = signedIn.input(byId).query(() => 1);
    //- routes.ts
    import { findLoaf } from "./find";
    import { signedIn, t } from "./trpc";
    export const routes = t.router({
      get: findLoaf,
    -  list: signedIn.input(byName).query(() => 1),
    +  list: signedIn.input(byId).query(() => 1),
    });
    //- page.ts
    import { createTRPCReact } from "@trpc/react-query";
    import type { routes } from "./routes";
    const api = createTRPCReact<typeof routes>();
    api.get.useQuery();
    api.list.useQuery();
    //- cache.ts
    import { createTRPCReact } from "@trpc/react-query";
    import type { routes } from "./routes";
    const utils = createTRPCReact<typeof routes>().useUtils();
    utils.get.fetch();
    //- untyped.ts
    export const load = (trpc) => trpc.list.useQuery();`;
  expect(await sitesOf("findLoaf", fixture)).toEqual(["cache.ts:4", "page.ts:4", "routes.ts:4"]);
  expect(await sitesOf("list", fixture)).toEqual(["page.ts:5", "untyped.ts:1?"]);
});

it("stays within the step limit where an object's methods take their types from that object", async () => {
  const pack = await reviewOf(`
    //- store.ts
    import { create } from "zustand";
    import { persist } from "zustand/middleware";
    export const useTray = create<{ label(row?: string): string }>()(persist(() => ({ label: (row = "a") => row })));
    export const useRack = defineStore("rack", { state: () => ({ rows: [] }), getters: { top: (state) => state.rows[0] } });
    +useRack().top.name;
    //- Tray.vue
    <script>
    import { useTray } from "./store";
    export default {
      data() { return this.$root.tray; },
      methods: { show() {
    +    return useTray((state) => state.label)(this.row).trim();
      } },
    };
    </script>`);
  expect(pack.warnings).toEqual([]);
});

it.each(["export type Row = Prisma.LoafGetPayload<{}>;", "export const add = (ctx) => ctx.prisma.loaf.create({});"])(
  "shows the Prisma model behind `%s`",
  async (line) => {
    const pack = await reviewOf(`
      //- schema.prisma
      model Loaf {
        note String?
      }
      //- main.ts
      import type { Prisma } from "@prisma/client";
      +${line}`);
    expect(definitionsIn(pack)).toContain("schema.prisma Loaf");
  },
);

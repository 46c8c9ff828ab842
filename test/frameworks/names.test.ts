// Functions that are reached by a name in a string, or with no import at all.
import { describe, expect, it } from "vitest";
import { callersIn, reviewOf, signalsIn } from "../support/review.js";
import { priceAt, sitesOf } from "./support.js";

describe("Vuex", () => {
  it("lists what dispatches, commits, reads or maps a name", async () => {
    const pack = await reviewOf(`
      //- store/oven.js
      export default {
      -  actions: { bake(context) { return 1; } },
      +  actions: { bake(context, loaf) { return loaf.size; } },
      -  getters: { heat: (state) => 1 },
      +  getters: { heat: (state) => 2 },
        mutations: {
      -    [types.SET_HEAT](state) {},
      +    [types.SET_HEAT](state, heat) {},
        },
      };
      //- panel.js
      store.dispatch("oven/bake");
      store.dispatch("oven/clean");
      store.getters.heat > store.state.limit;
      store.getters["oven/heat"];
      store.commit(types.SET_HEAT);
      mapActions("oven", [
        "bake",
      ]);
      mapGetters("heat", ["other"]);
      //- Knob.vue
      <template><b @click="$store.dispatch('bake')" /></template>`);
    expect(Object.values(callersIn(pack))).toEqual([
      ["Knob.vue:1?", "panel.js:1?", "panel.js:7?"],
      ["panel.js:3?", "panel.js:4?"],
      ["panel.js:5?"],
    ]);
    expect(signalsIn(pack)).toEqual([]);
  });

  it("lists the string that a renamed action leaves behind", async () => {
    const fixture = `
      //- oven.js
      -export default { actions: { bake() {} } };
      +export default { actions: { roast() {} } };
      //- panel.js
      store.dispatch("oven/bake");`;
    expect(await sitesOf("bake", fixture)).toEqual(["panel.js:1?"]);
  });
});

describe("a function that is handed down under a name", () => {
  it.each([
    ['provide("price", showPrice)', 'const show = inject("price");\nshow(1);', [2, 3]],
    ['setContext("price", showPrice)', 'const show = getContext("price");\nshow(1);', [2, 3]],
    ["app.config.globalProperties.$price = showPrice", "this.$price(1);\nthis.$other(1);", [2]],
    ["defineNuxtPlugin(() => ({ provide: { price: showPrice } }))", "useNuxtApp().$price(1);", [2]],
  ])("has possible callers after %s", async (given, taken, lines) => {
    const sites = await sitesOf(
      "showPrice",
      `${priceAt("main.ts")}${given};\n//- Till.vue\n<script>\n${taken}\n</script>`,
    );
    expect(sites.filter((site) => site.startsWith("Till"))).toEqual(lines.map((line) => `Till.vue:${line}?`));
  });

  it("has them where it is written on the spot", async () => {
    const fixture = `
      //- main.ts
      -app.provide("$warn", (text) => {});
      +app.provide("$warn", (text, level) => {});
      //- till.ts
      const warn = inject<Warn>("$warn")!;
      warn("empty");`;
    expect(await sitesOf("$warn", fixture)).toEqual(["till.ts:1?", "till.ts:2?"]);
  });

  it("has the calls of a method that a component does not declare, as from a global mixin or `inject`", async () => {
    const fixture = `
      //- mixin.js
      -Vue.mixin({ methods: { showDate() {} } });
      +Vue.mixin({ methods: { showDate(day) {} } });
      //- Day.vue
      <template><b>{{ showDate() }}</b></template>
      <script>
      export default { methods: { open() { this.showDate(); } } };
      </script>
      //- Own.vue
      <script>
      export default { methods: { showDate() {}, open() { this.showDate(); } } };
      </script>`;
    expect(await sitesOf("showDate", fixture)).toEqual(["Day.vue:1?", "Day.vue:3?"]);
  });
});

it("lists a page's calls of what a plain script declares", async () => {
  const fixture = `
    //- static/till.js
    -function pay() {}
    +function pay(sum) {}
    //- templates/cart.html
    <p>You pay later.</p>
    <button onclick="pay()">Go</button>`;
  expect(await sitesOf("pay", fixture)).toEqual(["templates/cart.html:2?"]);
});

it("lists the calls in an MDX page that imports the function from the repository", async () => {
  const page = (from) => `import { showPrice } from "${from}";\n\nIt is {showPrice(3)}.\n`;
  const fixture = `${priceAt("price.ts")}//- shop.mdx\n${page("./price")}//- manual.mdx\n${page("shop")}`;
  expect(await sitesOf("showPrice", fixture)).toEqual(["shop.mdx:3?"]);
});

describe("what still names a removed method", () => {
  it("is listed in Python, where the receiver is unknown or has a library's base", async () => {
    const fixture = `
      //- till.py
      from library import Base
      class Till(Base):
      -    def ring_up(self): pass
      +    def ring(self): pass
      class Other(Base): pass
      //- shop.py
      from till import Till, Other
      def sell(till):
          till.ring_up()
          Till().ring_up()
          Other().ring_up()`;
    expect(await sitesOf("ring_up", fixture)).toEqual(["shop.py:3?", "shop.py:4?"]);
  });

  it("is listed in Kotlin, for a Java getter", async () => {
    const fixture = `
      //- Card.java
      class Card {
      -  String getHolder() { return ""; }
      }
      //- Till.kt
      fun show(card: Card) = card.holder`;
    expect(await sitesOf("getHolder", fixture)).toEqual(["Till.kt:1?"]);
  });
});

it("reads a template with the script that its `src` names", async () => {
  const fixture = `
    //- till.js
    -export default defineComponent({ methods: { pay() {} } });
    +export default defineComponent({ methods: { pay(sum) {} } });
    //- Till.vue
    <template><b @click="pay" /></template>
    <script src="./till.js" />`;
  expect(await sitesOf("pay", fixture)).toEqual(["Till.vue:1"]);
});

it("lists a handler that names a mapped action", async () => {
  const fixture = `
    //- store.js
    -export const useTill = defineStore("till", { actions: { payAll() {} } });
    +export const useTill = defineStore("till", { actions: { payAll(sum) {} } });
    //- Till.vue
    <template><b @click="payAll" /></template>
    <script>export default { methods: { ...mapActions(useTill, ["payAll"]) } };</script>`;
  expect(await sitesOf("payAll", fixture)).toEqual(["Till.vue:1?", "Till.vue:2?"]);
});

it("lists a field's use in a template however many uses are proven", async () => {
  const fixture = `
    //- till.py
    class Till:
    -    day_total = 0
    +    day_total = None
    //- shop.py
    from till import Till
    ${Array(12).fill("print(Till.day_total)").join("\n    ")}
    //- till.html
    {{ till.day_total }}`;
  expect(await sitesOf("day_total", fixture)).toContain("till.html:1?");
});

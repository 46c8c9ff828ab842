import { describe, expect, it } from "vitest";
import { callersIn, reviewOf, signalsIn } from "../support/review.js";
import { sitesOf } from "./support.js";

describe("inject()", () => {
  it.each([
    ["a class", "inject(Oven)"],
    ["a token", 'inject(new InjectionToken<Oven>("oven"))'],
    ["a type argument", "inject<Oven>(unknownToken)"],
  ])("gives the instance that %s names", async (_, injected) => {
    const pack = await reviewOf(`
      //- oven.ts
      export class Oven {
        heat() {
      +    return 1;
        }
      }
      //- baker.ts
      import { inject, InjectionToken } from "@angular/core";
      import { Oven } from "./oven";
      export class Baker {
        private oven = ${injected};
        bake() { this.oven.heat(); }
      }`);
    expect(callersIn(pack)["oven.ts Oven.heat"]).toEqual(["baker.ts:5"]);
  });
});

const oven = (template, change = "+    return 1;") => `//- oven.ts
import { Component } from "@angular/core";
@Component({ selector: "app-oven", ${template} })
export class Oven {
  spares: Oven[] = [];
  heat(degrees) {
${change}
  }
}
`;
const separate = (markup) => `${oven('templateUrl: "./oven.html"')}//- oven.html\n<h1>Oven</h1>\n${markup}\n`;

describe("a template uses its component's members", () => {
  const MARKUP = [
    '<a (click)="heat(1); done = true">x</a>',
    '<p [title]="heat(1) | number: digits : (a ? b : c)">x</p>',
    '<p title="at {{ this.heat(1) }}">x</p>',
    '<p *ngIf="heat(1) | async as now; else cold">{{ now }}</p>',
    '<p *ngFor="let spare of spares; let i = index; trackBy: key">{{ spare.heat(i) }}</p>',
    "@if (a) { x } @else if (spares[0]; as spare) { {{ spare.heat(1) }} }",
    "@for (spare of spares; track spare.heat(1); let i = $index) { x } @empty { y }",
    "@let spare = spares[0]; @switch (spare.heat(1)) { @case (1) { x } }",
  ];

  it.each(MARKUP)("in its own file: %s", async (markup) => {
    expect(await sitesOf("heat", separate(markup))).toEqual(["oven.html:2"]);
  });

  it("where only the class's file has `.component` in its name", async () => {
    expect(await sitesOf("heat", separate(MARKUP[0]).replace("oven.ts", "oven.component.ts"))).toEqual(["oven.html:2"]);
  });

  it("possibly, where the file beside it does not name it", async () => {
    const fixture = separate(MARKUP[0]).replace('templateUrl: "./oven.html"', "templateUrl: url");
    expect(await sitesOf("heat", fixture)).toEqual(["oven.html:2?"]);
  });

  it("inline", async () => {
    expect(await sitesOf("heat", oven(`template: \`\n${MARKUP[0]}\n${MARKUP[4]}\``))).toEqual([
      "oven.ts:3",
      "oven.ts:4",
    ]);
  });

  it("in the bindings of its host", async () => {
    expect(await sitesOf("heat", oven('host: { "(click)": "heat(1)" }'))).toEqual(["oven.ts:2"]);
  });

  it("and not those of a component with a method of the same name", async () => {
    const other =
      '//- grill.ts\n@Component({ templateUrl: "grill.html" })\nexport class Grill { heat() {} }\n//- grill.html\n{{ heat() }}\n';
    expect(await sitesOf("heat", separate("") + other)).toEqual([]);
  });

  it("so that a renamed one is still in use", async () => {
    const fixture = separate(MARKUP[0]).replace("  heat(degrees) {", "-  heat(degrees) {\n+  warm(degrees) {");
    expect(signalsIn(await reviewOf(fixture))).toEqual(["removed-symbol-in-use oven.html:2"]);
    expect(await sitesOf("heat", fixture)).toEqual(["oven.html:2?"]);
  });
});

it("a template's nullable call raises a signal, and its optional field none", async () => {
  const pack = await reviewOf(`
    //- oven.ts
    @Component({ templateUrl: "oven.html" })
    export class Oven {
      spare?: Oven;
      find(): Oven | null { return null; }
    }
    //- oven.html
    +{{ spare.spare }} @if (find()) { {{ find().spare }} }
    +{{ find().spare }}`);
  expect(signalsIn(pack)).toEqual(["unchecked-null oven.html:2"]);
});

describe("a template uses", () => {
  const KITCHEN = (markup) =>
    `//- kitchen.ts\n@Component({ templateUrl: "kitchen.html" })\nexport class Kitchen {}\n//- kitchen.html\n${markup}\n`;

  it("the inputs and the methods of the components that its tags name", async () => {
    const fixture =
      oven("").replace("  spares:", "+  size = 1;\n  spares:") +
      KITCHEN('<app-oven #first [size]="2" />\n{{ first.heat(1) }}');
    expect(callersIn(await reviewOf(fixture))).toMatchObject({
      "oven.ts Oven.size": ["kitchen.html:1"],
      "oven.ts Oven.heat": ["kitchen.html:2"],
    });
  });

  it("the pipes that it names", async () => {
    const pipe =
      '//- pipe.ts\nimport { Pipe } from "@angular/core";\n@Pipe({ name: "celsius" })\nexport class Celsius {\n  transform(n) {\n+    return n;\n  }\n}\n';
    expect(await sitesOf("transform", pipe + KITCHEN("{{ 1 | celsius }}"))).toEqual(["kitchen.html:1"]);
  });
});

it("follows a directive's attribute selector, its inputs and their aliases", async () => {
  const pack = await reviewOf(`
    //- glow.ts
    import { Directive, Input } from "@angular/core";
    @Directive({ selector: "b[appGlow]:not([plain])" })
    -export class Glow {
    +export class Glow extends Base {
    -  @Input() delay = 0;
    +  @Input() delay = 1;
    -  @Input("glow-hue") hue = 0;
    +  @Input("glow-hue") hue = 1;
    }
    //- lamp.ts
    import { Component } from "@angular/core";
    @Component({ templateUrl: "./lamp.html" })
    export class Lamp {}
    //- lamp.html
    <b appGlow
      [delay]="1"
      [glow-hue]="2"></b>
    <i plain [delay]="1"></i>
    <b *appGlow="1"></b>`);
  expect(callersIn(pack)).toEqual({
    "glow.ts Glow": ["lamp.html:1?", "lamp.html:5?"],
    "glow.ts Glow.delay": ["lamp.html:2"],
    "glow.ts Glow.hue": ["lamp.html:3"],
  });
});

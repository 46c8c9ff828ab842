import { describe, expect, it } from "vitest";
import { expectSignals } from "../signals/support.js";
import { callersIn, reviewOf } from "../support/review.js";

/** The sites of `symbol` in a view that has one of `lines` on each line, as those lines; a possible one ends in "?". */
async function usesAmong(models, symbol, lines) {
  const imports = "from django.shortcuts import get_list_or_404, get_object_or_404; from zoo.models import *";
  const files = `${models.replace(/^ {4}/gm, "")}\n//- zoo/views.py\n${imports}\n${lines.join("\n")}`;
  const sites = callersIn(await reviewOf(files, { budget: 64000 }))[symbol] ?? [];
  return sites.flatMap((site) => {
    const [, line, mark] = /^zoo\/views\.py:(\d+)(\??)/.exec(site) ?? [];
    return line ? lines[line - 2] + mark : [];
  });
}

describe("Django", () => {
  it("gives the model that a query or a relation leads to", async () => {
    const lines = [
      "Cat.objects.get(pk=1).feed()",
      "Cat.objects.filter().exclude().order_by().first().feed()",
      "Cat.objects.all()[0].feed()",
      "list(Cat.objects.all())[0].feed()",
      "Cat.objects.get_or_create()[0].feed()",
      "[cat.feed() for cat in Cat.objects.select_related()[:5]]",
      "async def later(): (await Cat.objects.aget()).feed()",
      "Cat.tame.create().feed()",
      "Cat.tame.filter().last().feed()",
      "get_object_or_404(Cat, pk=1).feed()",
      "get_object_or_404(Cat.objects.all()).feed()",
      "get_list_or_404(Cat)[0].feed()",
      "Pen.objects.get().cat_set.first().feed()",
      "Pen.objects.get().guests.all()[0].feed()",
      "Pen.objects.get().star.feed()",
      "Cat.objects.get().keeper.cats.get().feed()",
    ];
    const models = `
    //- zoo/models.py
    from django.db import models
    class Base(models.Model): ...
    class Tame(models.Manager):
        def get_queryset(self): return super().get_queryset().filter()
    class Pen(Base):
        star = models.OneToOneField("Cat", related_name="+")
        def feed(self): ...
    class Cat(Base):
        pen = models.ForeignKey(Pen)
        visits = models.ManyToManyField(to=Pen, related_name="guests")
        keeper = models.ForeignKey("staff.Keeper", related_name="cats")
        objects = models.Manager()
        tame = Tame()
        def feed(self):
    +        print()
            pass
    //- apps/staff/models.py
    from django.db.models import Model
    class Keeper(Model): ...`;
    expect(await usesAmong(models, "zoo/models.py Cat.feed", [...lines, "Pen.objects.get().feed()"])).toEqual(lines);
  });

  it.each([
    ["as_manager", "Cats.as_manager()", ""],
    ["from_queryset", "models.Manager.from_queryset(Cats)()", ""],
    ["a named manager class", "Made()", "Made = models.Manager.from_queryset(Cats)"],
    ["a subclass of one", "Made()", "class Made(models.Manager.from_queryset(Cats)): ..."],
    ["get_queryset", "Own()", "class Own(models.Manager):\n        def get_queryset(self): return Cats(self.model)"],
  ])("finds a query set's method through %s", async (kind, manager, declaration) => {
    const lines = ["Cat.objects.filter().hungry()", "Cat.objects.all().young().hungry()", "Pen().cats.all().hungry()"];
    if (kind !== "get_queryset") lines.push("Cat.objects.hungry()", "Cat.objects.young().get().pen.cats.hungry()");
    const models = `
    //- zoo/models.py
    from django.db import models
    class Cats(models.QuerySet):
        def young(self): return self.filter()
        def hungry(self):
    +        print()
            return self
    ${declaration}
    class Pen(models.Model): ...
    class Cat(models.Model):
        pen = models.ForeignKey(Pen, related_name="cats")
        objects = ${manager}`;
    expect(await usesAmong(models, "zoo/models.py Cats.hungry", [...lines, "Pen.objects.all().hungry()"])).toEqual(
      lines,
    );
  });

  it("follows a model through generic views and model forms, and leaves the user open", async () => {
    const lines = [
      "class Page(generic.DetailView): model = Cat",
      "Page().get_object().feed()",
      "Page().object.feed()",
      "class Api(viewsets.ModelViewSet): queryset = Cat.objects.all()",
      "Api().get_queryset().first().feed()",
      "CatForm().save().feed()",
      "Page().request.user.feed()",
      "get_user_model().objects.first().feed()",
    ];
    const models = `
    //- zoo/models.py
    from django import forms
    from django.contrib.auth import get_user_model
    from django.db import models
    from django.views import generic
    from rest_framework import viewsets
    class Cat(models.Model):
        def feed(self):
    +        print()
            pass
    class CatForm(forms.ModelForm):
        class Meta: model = Cat`;
    const expected = lines
      .filter((line) => line.includes("feed"))
      .map((line) => (/user/.test(line) ? `${line}?` : line));
    expect(await usesAmong(models, "zoo/models.py Cat.feed", lines)).toEqual(expected);
  });

  const BORN = `
    //- zoo/models.py
    from django.db import models
    from django.db.models import F, Q
    class Pen(models.Model):
        born = models.DateField()
    class Cat(models.Model):
    -    born = models.DateField()
    +    born = models.DateTimeField()
        def save(self):
    +        print()
            pass
    class Meal(models.Model):
        eater = models.ForeignKey(Cat)`;

  it("counts lookups as uses of their field", async () => {
    const lines = [
      "Cat.objects.filter(born__year__gt=1)",
      "Cat.objects.exclude(Q(pk=1) | ~Q(born=None))",
      "Meal.objects.get(eater__born__lt=1)",
      'Cat.objects.order_by("-born")',
      'Cat.objects.annotate(day=F("born"))',
      "get_object_or_404(Cat, born=1)",
      "Cat(born=1)",
      'Cat().save(update_fields=["born"])',
    ];
    const unproven = "def recent(rows): return rows.filter(born__gte=1)";
    const others = ["Pen.objects.filter(born__lt=1)", "dict().update(born=1)"];
    expect(await usesAmong(BORN, "zoo/models.py Cat.born", [...lines, unproven, ...others])).toEqual([
      ...lines,
      `${unproven}?`,
    ]);
  });

  it("does not take one model's save() for another's", async () => {
    const lines = ["Cat.objects.get().save()", "Pen.objects.get().save()"];
    expect(await usesAmong(BORN, "zoo/models.py Cat.save", lines)).toEqual([lines[0]]);
  });

  it("checks calls on rows, and finds what still uses a renamed field", () =>
    expectSignals(`
      //- zoo/models.py
      from django.db import models
      class Cat(models.Model):
      -    born = models.DateField()
      +    birthday = models.DateField()
      -    age = models.IntegerField()
          def feed(self, grams): ...
      -    def delete(self): ...
      //- zoo/lookups.py
      from zoo import models
      models.Cat.objects.filter(born__lt=1) // ! removed-symbol-in-use
      models.Cat.objects.annotate(age=1).filter(age__gt=1)
      //- zoo/views.py
      from zoo.models import Cat
      Cat.objects.get().born // ! removed-symbol-in-use
      Cat.objects.get().delete()
      +Cat.objects.get().feed() // ! argument-count
      +def first(): Cat.objects.first().feed(1) // ! unchecked-null
      +Cat(birthday=1).save(using="default")`));
});

describe("names in Django's options", () => {
  const project = (field) => `
    //- zoo/models.py
    from django.db import models
    class Cat(models.Model):
    -    born = models.DateField()
    +    ${field}
    -    def age(self): return 1
    +    def age(self): return 2
        class Meta:
            ordering = ["-born"]
    class Dog(models.Model):
        born = models.DateField()
    //- zoo/admin.py
    from django.contrib import admin
    from zoo.models import Cat, Dog
    @admin.register(Cat)
    class CatAdmin(admin.ModelAdmin):
        list_display = ("age",)
        fieldsets = [(None, {"fields": ["born"]})]
    class DogAdmin(admin.ModelAdmin):
        list_filter = ["born__year"]
    admin.site.register(Dog, DogAdmin)
    class CatForm(ModelForm):
        class Meta:
            model = Cat
            fields = ["born"]`;

  it.each(["born = models.DateTimeField()", "birth = models.DateField()"])(
    "are possible uses, and raise no signal, after `%s`",
    async (field) => {
      const pack = await reviewOf(project(field));
      expect(callersIn(pack)).toMatchObject({
        "zoo/models.py Cat.born": ["zoo/admin.py:6?", "zoo/admin.py:13?", "zoo/models.py:6?"],
        "zoo/models.py Cat.age": ["zoo/admin.py:5?"],
      });
      expect(pack.signals).toEqual([]);
    },
  );

  it("finds a template filter by the name that it is registered under", async () => {
    const pack = await reviewOf(`
      //- zoo/templatetags/cats.py
      from django import template
      @register.filter(name="years")
      -def show_age(cat): return 1
      +def show_age(cat, unit): return 1
      //- zoo/templates/cat.html
      {{ cat|years }}`);
    expect(callersIn(pack)).toEqual({ "zoo/templatetags/cats.py show_age": ["zoo/templates/cat.html:1?"] });
  });
});

it("takes the import for the base of a class that is named after it", async () => {
  const pack = await reviewOf(`
    //- base.py
    class Form:
        def check(self, strict): pass
    //- forms.py
    from base import Form
    class Form(Form):
        def save(self):
    +        self.check()
            self.fields`);
  expect(pack.warnings).toEqual([]);
  expect(pack.signals.map(({ rule }) => rule)).toEqual(["argument-count"]);
});

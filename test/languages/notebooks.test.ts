import { describe, expect, it } from "vitest";
import { Repository } from "../../src/git/repository.js";
import { ContextEnricher } from "../../src/index.js";
import { reviewEdits } from "../support/memory.js";
import { createRepository } from "../support/repository.js";
import { callersIn, signalsIn } from "../support/review.js";

const PIXELS = "iVBORw0KGgo";
const linesOf = (text) => text.match(/[^\n]*\n|[^\n]+/g) ?? [];
const prose = (text) => ({ cell_type: "markdown", metadata: {}, source: linesOf(text) });

function code(text, { run = 1, bytes = 300 } = {}) {
  const data = { "image/png": PIXELS + String(run).repeat(bytes), "text/plain": [`<Figure printed_${run}>`] };
  const outputs = [{ data, metadata: {}, output_type: "display_data" }];
  return { cell_type: "code", execution_count: run, metadata: {}, outputs, source: linesOf(text) };
}

function notebook(cells, { language = "python", indent = 1 } = {}) {
  return `${JSON.stringify({ cells, metadata: { kernelspec: { language } }, nbformat: 4 }, null, indent)}\n`;
}

const review = ({ root }, request) => new ContextEnricher({ root, cache: false }).review(request);

function changed(before, after) {
  const repository = createRepository(before);
  repository.write(after);
  return repository;
}

describe("a changed notebook", () => {
  const version = (bins, run, bytes) => ({
    "plots.ipynb": notebook([prose("Ages"), code(`ages = load()\nplot(ages, bins=${bins})`, { run, bytes })]),
  });
  const HUNK = "@@ -3,4 +3,4 @@ cell 2\n \n # %% code cell\n ages = load()\n-plot(ages, bins=5)\n+plot(ages, bins=9)";

  it.each([
    ["small", 300],
    ["past the size limit of other files", 5_000_000],
  ])("shows its cells as code from every source, when it is %s", async (_, bytes) => {
    const repository = changed(version(5, 1, bytes), version(9, 2, bytes));
    const diff = repository.git("diff");
    const packs = [await review(repository, { base: "HEAD" }), await review(repository, { diff })];
    repository.git("add", "--all");
    packs.push(await review(repository, { staged: true }));
    packs.push(await review(repository, { commit: repository.commit() }));
    repository.git("checkout", "--quiet", "HEAD~");
    packs.push(await review(repository, { diff }));
    for (const pack of packs) {
      expect(pack.files.map(({ hunks }) => hunks)).toEqual([[HUNK]]);
      expect(JSON.stringify(pack)).not.toMatch(/iVBOR|printed_/);
    }
  });

  it("shows only the edited source of a patch that fits no version", async () => {
    const diff = changed(version(5, 1), version(9, 2)).git("diff");
    const { files } = await review(createRepository({ "other.py": "" }), { diff });
    expect(files[0].hunks).toEqual(["@@ -1,2 +1,2 @@\n ages = load()\n-plot(ages, bins=5)\n+plot(ages, bins=9)"]);
  });

  it("is formatting only when it was merely run again", async () => {
    const { files } = await reviewEdits(version(5, 1), version(5, 2));
    expect(files).toMatchObject([{ skipped: "formatting-only", hunks: [] }]);
  });

  it("is known as renamed though all its outputs differ", async () => {
    const after = { "plots.ipynb": null, "ages.ipynb": version(9, 2, 9000)["plots.ipynb"] };
    const { files } = await reviewEdits(version(5, 1, 9000), after);
    expect(files).toMatchObject([{ status: "renamed", oldPath: "plots.ipynb", hunks: [HUNK] }]);
  });

  it("shows an edit to a shell line or to prose, but no pasted image", async () => {
    const cells = (tool, image) =>
      notebook([code(`!pip install ${tool}`), prose(`![](data:image/png;base64,${image})`)]);
    const pack = await reviewEdits({ "a.ipynb": cells("x", "") }, { "a.ipynb": cells("y", PIXELS.repeat(10)) });
    const [hunk] = pack.files[0].hunks;
    expect(hunk).toContain("+!pip install y");
    expect(hunk).toContain("+# ![](data:image/png;base64,…(110 characters))");
  });

  it.each(["{", '   "execution_count"'])(
    "shows that its JSON broke before %s, still without outputs",
    async (start) => {
      const broken = version(9, 2)["plots.ipynb"].replace(start, `<<<<<<< HEAD\n${start}`);
      const [hunk] = (await reviewEdits(version(5, 1), { "plots.ipynb": broken })).files[0].hunks;
      expect(hunk).toMatch(/\+# This notebook is not valid JSON.*\+<<<<<<< HEAD.*\+plot\(ages, bins=9\)/s);
      expect(hunk).not.toMatch(/iVBOR|printed_/);
    },
  );

  it("is searched by its cells alone", async () => {
    const repository = await Repository.open(createRepository(version(5, 1)).root);
    const found = await (await repository.workingTree()).grep(["plot", "printed_1"], [".ipynb"]);
    await repository.close();
    expect(Object.fromEntries(found)).toEqual({ plot: ["plots.ipynb"], printed_1: [] });
  });
});

describe("cells as callers", () => {
  const IMPORT = "from clean import trim";
  const withTrim = (files, path = "clean.py") => [
    { [path]: "def trim(rows):\n    return rows\n", ...files },
    { [path]: "def trim(rows, limit):\n    return rows\n" },
  ];
  const sitesIn = async (change) => Object.values(callersIn(await reviewEdits(...change))).flat();

  it.each([
    ["magics and shell lines", "%matplotlib inline\n!ls 'data (old\nfiles = !ls\nlen?\ntrim(files)", [9]],
    ["a shell line as a whole block", "if True:\n    !ls \\\n      -l\ntrim([])", [8]],
    ["timed lines", "%time kept = trim([])\n%timeit -n 3 -r2 trim([])\nt = %timeit -o trim([])", [5, 6, 7]],
    ["a timed cell", "%%time\ntrim([])", [6]],
    ["an operator that starts a line", "x = (7\n  %trim([])\n  != trim([]))", [6, 7]],
    ["a cell of another language", "%%bash\ntrim(x)", []],
  ])("reads %s", async (_, source, lines) => {
    const change = withTrim({ "n.ipynb": notebook([code(IMPORT), code(source), prose("trim(x)")]) });
    expect(await sitesIn(change)).toEqual(lines.map((line) => `n.ipynb:${line}`));
  });

  it.each([
    ["one line of JSON", notebook([{ cell_type: "code", source: `${IMPORT}\ntrim([])` }], { indent: 0 })],
    [
      "format 3",
      JSON.stringify({ worksheets: [{ cells: [{ cell_type: "code", input: [`${IMPORT}\n`, "trim([])"] }] }] }),
    ],
    ["a byte-order mark and CRLF", `\uFEFF${notebook([code(`${IMPORT}\r\ntrim([])`)]).replaceAll("\n", "\r\n")}`],
    ["NaN in its outputs", notebook([code(`${IMPORT}\ntrim([])`)]).replace('"<Figure printed_1>"', "NaN")],
    ["huge outputs", notebook([code(`${IMPORT}\ntrim([])`, { bytes: 5_000_000 })])],
    ["%run", notebook([code("%run ./clean.py\ntrim([])")])],
  ])("finds a call in a notebook with %s", async (_, text) => {
    const pack = await review(changed(...withTrim({ "n.ipynb": text })), { base: "HEAD" });
    expect(Object.values(callersIn(pack)).flat()).toEqual(["n.ipynb:3"]);
  });

  it("follows a folder that the notebook adds to the path", async () => {
    const cells = [code(`import sys\nsys.path.append("../tools")\n${IMPORT}\ntrim([])`)];
    expect(await sitesIn(withTrim({ "study/n.ipynb": notebook(cells) }, "tools/clean.py"))).toEqual([
      "study/n.ipynb:5",
    ]);
  });

  it("follows the folder of packages that the manifest names", async () => {
    const files = {
      "pyproject.toml": '[tool.setuptools.packages.find]\nwhere = ["pkg"]\n',
      "study/n.ipynb": notebook([code("from kit.clean import trim\ntrim([])")]),
    };
    expect(await sitesIn(withTrim(files, "pkg/kit/clean.py"))).toEqual(["study/n.ipynb:3"]);
  });

  it("seeks the users of a notebook's method only in files that name the notebook", async () => {
    const version = (result) => ({
      "study.ipynb": notebook([code(`class Net:\n    def fit(self): return ${result}`)]),
    });
    const others = { "runs.py": 'def go(load): load("study.ipynb").fit()', "other.py": "def go(net): net.fit()" };
    expect(await sitesIn([{ ...version(1), ...others }, version(2)])).toEqual(["runs.py:1?"]);
  });

  it("takes no cell of another kernel for Python", async () => {
    const change = withTrim({ "n.ipynb": notebook([code(`${IMPORT}\ntrim(1)`)], { language: "R" }) });
    expect(signalsIn(await reviewEdits(...change))).toEqual([]);
  });

  it("counts lines in the cells for the pack, and in the JSON for CI hosts", async () => {
    const text = notebook([prose("Trim"), code(`${IMPORT}\n\ntrim([])`)]);
    const repository = changed(...withTrim({ "n.ipynb": text }));
    const pack = await review(repository, { base: "HEAD" });
    expect(signalsIn(pack)).toEqual(["stale-caller n.ipynb:7"]);
    expect(pack.dependencies.callers[0].sites).toEqual([{ path: "n.ipynb", line: 7, text: "trim([])", in: "cell 2" }]);

    const line = text.split("\n").indexOf('    "trim([])"') + 1;
    const printed = async (format) => (await repository.cli(["review", "--base", "HEAD", "--format", format])).stdout;
    expect(await printed("github")).toContain(`file=n.ipynb,line=${line},title=ctx stale-caller::Cell 2, line 3: `);
    const [{ physicalLocation }] = JSON.parse(await printed("sarif")).runs[0].results[0].relatedLocations;
    expect(physicalLocation).toMatchObject({ artifactLocation: { uri: "n.ipynb" }, region: { startLine: line } });
  });
});

import { generateKeyPairSync } from "node:crypto";
import { rules } from "@secretlint/secretlint-rule-preset-recommend";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { maskSecrets } from "../src/support/secrets.js";
import { fileOf, reviewOf } from "./support/drafts.js";

const MASK = "[masked secret]";

// Tokens are put together here, so that this file holds none.
const fill = (length, alphabet = "aB3dE6gH9jK2mN5pQ8sT") => alphabet.repeat(length).slice(0, length);
const hex = (length) => fill(length, "0a1b2c3d4e5f");
const base64 = (value) => Buffer.from(JSON.stringify(value)).toString("base64");
const GITHUB = `ghp_${fill(36)}`;

const TOKENS = [
  GITHUB,
  `github_pat_${fill(82)}`,
  `glpat-${fill(20)}`,
  `AKIA${fill(16, "Q7WX")}`,
  `npm_${fill(36)}`,
  `xoxb-1234567890-1234567890-${fill(24)}`,
  `SG.${fill(22)}.${fill(43)}`,
  `shpat_${hex(32)}`,
  `glsa_${fill(32)}_${hex(8)}`,
  `glc_${fill(60)}`,
  `sk-${fill(20)}T3BlbkFJ${fill(20)}`,
  `sk-proj-${fill(74)}T3BlbkFJ${fill(74)}`,
  `sk-ant-api03-${fill(93)}AA`,
  `gsk_${fill(52)}`,
  `hf_${fill(34, "aBcDeF")}`,
  `lin_api_${fill(40)}`,
  `ntn_12345678901${fill(35)}`,
  `ops_${base64({ key: fill(102) })}`,
  `hvs.${fill(95)}`,
  `vcp_${fill(40)}`,
  `dapi${hex(32)}`,
  `dckr_pat_${fill(27)}`,
  `figd_${fill(40)}`,
  `AIza${fill(35)}`,
  `sk_live_${fill(24)}`,
  `pypi-AgEIcHlwaS5vcmc${fill(60)}`,
  `eyJ${fill(20)}.eyJ${fill(40)}.${fill(43)}`,
];

/** What stands before the secret, the secret, and what follows. */
const LABELLED = [
  ["aws_secret_access_key = ", fill(40), ""],
  ["//registry.example/:_authToken=", hex(36), ""],
  ["https://hooks.slack.com/services/", `T0123ABCD/B0123ABCD/${fill(24)}`, ""],
  ["https://deploy:", fill(12), "@example.com/path"],
  ["postgres://admin:", fill(12), "@db.example/app"],
];

const keyPair = (type, options, format = "pkcs8") =>
  generateKeyPairSync(type, {
    ...options,
    privateKeyEncoding: { type: format, format: "pem" },
    publicKeyEncoding: { type: "spki", format: "pem" },
  });
const RSA = keyPair("rsa", { modulusLength: 2048 }, "pkcs1");

describe("tokens", () => {
  test.each(TOKENS.map((token) => [token.slice(0, 8), token]))("%s… is masked wherever it stands", (_, token) => {
    for (const line of ["#", "-#", "+#", '+key = "#";', "a\\n#\\n", "?key=#&b", "Bearer%20#"]) {
      expect(maskSecrets(line.replace("#", token))).toBe(line.replace("#", MASK));
    }
  });

  test.each(LABELLED)("what follows %s is masked, and nothing else", (before, secret, after) => {
    expect(maskSecrets(before + secret + after)).toBe(before + MASK + after);
  });

  test("the samples cover each of secretlint's recommended rules, and none is found after masking", () => {
    const scanners = rules.filter(({ meta }) => !meta.id.endsWith("filter-comments"));
    const rulesFinding = (content) =>
      scanners.filter((rule) => {
        const reports = [];
        const context = { createTranslator: () => () => ({}), report: (report) => reports.push(report) };
        rule.create(context, { enableIDScanRule: true }).file({ content, ext: ".json", filePath: "key.json" });
        return reports.length > 0;
      });
    const samples = [
      ...TOKENS,
      ...LABELLED.map((parts) => parts.join("")),
      RSA.privateKey,
      JSON.stringify({ private_key_id: "1", private_key: RSA.privateKey }),
    ];
    const found = samples.flatMap(rulesFinding);
    expect(scanners.filter((rule) => !found.includes(rule)).map(({ meta }) => meta.id)).toEqual([]);
    // One rule goes by a key's first line, which is kept.
    const after = samples.map(maskSecrets).flatMap(rulesFinding);
    expect(after.map(({ meta }) => meta.id.replace(/.*rule-/, ""))).toEqual(["gcp"]);
  });

  test.each([
    "const url = `postgres://${user}:${password}@${host}/db`;",
    'url = "https://%s:%s@example.com" % login',
    "redis://user:password@localhost:6379 and https://example.com:8080/a@b",
    `+commit ${hex(40)}\n+${hex(64)}`,
    `"integrity": "sha384-${fill(64)}"`,
    '  "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";',
    `+  ${fill(64, "aVeryLongNameForOneThing")}\n+  next`,
    "const risk_test_resultsForEveryone = process.env.npm_config_registry;",
    'if (text.startsWith("-----BEGIN PRIVATE KEY-----")) {\n  parse\n  parsePrivateKeyFromTheGivenPemText(text);\n}',
  ])("ordinary text is left alone: %s", (text) => {
    expect(maskSecrets(text)).toBe(text);
  });
});

describe("private keys", () => {
  const KEYS = [RSA, keyPair("ec", { namedCurve: "P-256" }, "sec1"), keyPair("ed25519")].map((pair) => pair.privateKey);
  const DRESSES = ["#", "    #", '  "#\\n" +', "// #", "  b'#\\n'"];

  test("any stretch of a key's lines in a hunk is masked, with prefixes and markers kept", () => {
    const stretches = fc.tuple(fc.constantFrom(...KEYS), fc.nat(30), fc.integer({ min: 3, max: 30 }));
    fc.assert(
      fc.property(stretches, fc.constantFrom(...DRESSES), fc.constantFrom("+", "-", " "), (stretch, dress, prefix) => {
        const [key, start, length] = stretch;
        const all = key.trim().split("\n");
        const lines = all.slice(start % (all.length - 2)).slice(0, length);
        const hunk = (texts) => ["@@ -1 +1 @@", ...texts.map((text) => prefix + dress.replace("#", text))].join("\n");
        expect(maskSecrets(hunk(lines))).toBe(hunk(lines.map((line) => (line.startsWith("-----") ? line : MASK))));
      }),
      { seed: 4, numRuns: 500 },
    );
  });

  test.each([
    ["escaped in a string", (key) => `const key = ${JSON.stringify(key)};`],
    ["on one line", (key) => key.replaceAll("\n", " ")],
    ["built up by statements", (key) => key.replace(/.+/g, 'key += "$&\\n";')],
    [
      "built up out of sight of its markers",
      (key) => key.replace(/.+/g, (row) => (row.length === 64 ? `add("${row}\\n");` : "")),
    ],
    ["without its markers", (key) => `KEY=${key.replace(/-----.*|\n/g, "")}`],
    ["in a template", (key) => `const key = \`${key.trim()}\`;`],
  ])("a key %s is masked", (_, write) => {
    for (const key of KEYS) {
      const masked = maskSecrets(write(key));
      const stretches = key.replace(/-----.*/g, "").match(/.{12}/g);
      expect(stretches.filter((stretch) => masked.includes(stretch))).toEqual([]);
      expect(masked.split("\n")).toHaveLength(write(key).split("\n").length);
    }
  });

  test("a public key is not", () => {
    expect(maskSecrets(RSA.publicKey)).toBe(RSA.publicKey);
  });
});

test("a review masks every kind of text, and warns once", async () => {
  const line = `use("${GITHUB}")`;
  const one = (item) => [{ forms: [{ item, worth: 80 }], neededBy: ["a.ts"] }];
  const named = { name: "use", kind: "function", line: 1 };
  const symbols = one({ ...named, change: "modified", signature: line, previousSignature: line, body: line });
  const review = reviewOf(
    {
      intent: line,
      files: [fileOf("a.ts", [`@@ -0,0 +1 @@ ${line}\n+${line}`], { symbols })],
      signals: one({ rule: "missing-await", path: "a.ts", line: 1, message: line, evidence: [] }),
      imports: one({ ...named, path: "b.ts", signature: line, doc: line, throws: [line] }),
      typeDefinitions: one({ ...named, path: "b.ts", text: line }),
      callers: one({ name: "use", path: "a.ts", total: 1, sites: [{ path: "c.ts", line: 1, text: line }] }),
    },
    4000,
    { sourceLine: () => line },
  );
  const { pack, text } = await review.fit();
  expect(text).not.toContain(GITHUB);
  expect(pack.warnings).toEqual(["Secrets were masked in a.ts, b.ts, c.ts, the intent."]);
  expect([review.signals[0].message, review.sourceLine("a.ts", 1)]).toEqual([`use("${MASK}")`, `use("${MASK}")`]);
});

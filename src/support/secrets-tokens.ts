export const MASK = "[masked secret]";

/** Tokens that announce their issuer. A repeat that can fail later is bounded, to keep matching linear. */
const TOKEN_SHAPES: Record<string, RegExp> = {
  "1Password": /ops_ey[A-Za-z0-9+/=_-]{100,}/,
  age: /AGE-SECRET-KEY-1[A-Z0-9]{58}/,
  Anthropic: /sk-ant-[a-z]{2,8}\d\d-[\w-]{32,}/,
  Atlassian: /ATATT3[\w=-]{100,}/,
  AWS: /(?:A3T[A-Z0-9]|AKIA|ASIA|ABIA|ACCA)[A-Z0-9]{16}(?![A-Za-z0-9])/,
  Databricks: /dapi[A-Fa-f0-9]{32}(?:-\d)?/,
  DigitalOcean: /do[opr]_v1_[a-f0-9]{64}/,
  Docker: /dckr_[op]at_[\w-]{27,}/,
  Doppler: /dp\.(?:pt|st|sa|ct)\.[\w.-]{40,}/,
  Figma: /figd_[\w-]{40,}/,
  GitHub: /gh[pousr]_\w{36,}|github_pat_\w{50,}/,
  GitLab: /gl(?:pat|ptt|rt|dt|cbt|soat|oas)-[\w-]{20,}(?:\.\w{2}\.\w{9})?/,
  Google: /AIza[\w-]{35,}|GOCSPX-[\w-]{24,}|ya29\.[\w.-]{40,}/,
  Grafana: /glc_[A-Za-z0-9+/]{32,}={0,2}|glsa_[A-Za-z0-9]{32}_[A-Fa-f0-9]{8}/,
  Groq: /gsk_[A-Za-z0-9]{48,}/,
  "Hugging Face": /hf_[A-Za-z0-9]{34,}/,
  "JSON Web Token": /eyJ[\w-]{10,1000}\.eyJ[\w-]{10,8000}\.[\w-]{16,}/,
  Linear: /lin_api_\w{32,}/,
  Notion: /ntn_\d{11}[A-Za-z0-9]{35,}/,
  npm: /npm_[A-Za-z0-9]{36,}/,
  OpenAI: /sk-(?:proj|svcacct|admin)-[\w-]{40,}|sk-[A-Za-z0-9]{48,}|sk-or-v1-[a-f0-9]{64}/,
  Postman: /PMAK-[a-f0-9]{24}-[a-f0-9]{34}/,
  PyPI: /pypi-AgE[\w-]{50,}/,
  RubyGems: /rubygems_[a-f0-9]{48}/,
  SendGrid: /SG\.[\w-]{20,24}\.[\w-]{39,}/,
  Shopify: /shp(?:at|ca|pa|ss)_[A-Za-z0-9]{32,}/,
  Slack: /(?:xox[abeoprs]|xapp)-\d[A-Za-z0-9-]{16,}/,
  Stripe: /[sr]k_(?:live|test)_[A-Za-z0-9]{16,}|whsec_[A-Za-z0-9+/]{32,}=*/,
  Terraform: /[A-Za-z0-9]{14}\.atlasv1\.[\w=-]{60,}/,
  Vault: /hv[sbr]\.[\w-]{90,}/,
  Vercel: /vc[piark]_[A-Za-z0-9]{20,}/,
  // The opening bytes of PKCS #1, PKCS #8, SEC 1 and OpenSSH keys, and of a PEM file encoded once more.
  "bare private key":
    /(?:MII[A-Za-z0-9+/]{2}[AQgw]IBA[AD]|MI[GH][A-Za-z0-9+/]AgE[AB]|MH[Qc]CAQEE|MC4CAQAw|b3BlbnNzaC1rZXktdjE|LS0tLS1CRUdJTi(?:BQUklWQVRF|BSU0EgUFJJ|BFQyBQUklW|BPUEVOU1NI))[A-Za-z0-9+/]{40,}={0,2}/,
};

/** After a word's start, or after an escape such as \n or %20. */
const TOKEN = new RegExp(
  `(?<=^|[^A-Za-z0-9]|\\\\[nrt]|%[0-9A-F]{2})(?:${Object.values(TOKEN_SHAPES)
    .map(({ source }) => source)
    .join("|")})`,
  "g",
);

/** Secrets known by what stands before them: the first group stays and the second is masked. */
const LABELLED = [
  /(secret_?(?:access_?)?key["']?[ \t]{0,40}(?:=>|:=|[:=,])[ \t]{0,40}["']?)([A-Za-z0-9+/]{40}(?![A-Za-z0-9+/]))/gi,
  /((?:AccountKey|SharedAccessKey)=)([A-Za-z0-9+/]{40,}={0,2})/g,
  /(:_auth(?:Token)?[ \t]?=[ \t]?"?|\b_authToken=)([\w+/.=-]{16,})/g,
  /(hooks\.slack\.com\/(?:services|workflows|triggers)\/)(T[A-Za-z0-9]{1,40}\/[A-Za-z0-9/]{16,})/g,
  /(discord(?:app)?\.com\/api\/webhooks\/\d{1,30}\/)([\w-]{40,})/g,
  /(:\/\/)(\w{20,256}(?=:x-oauth-basic@))/g,
];

const URL_PASSWORD = /(:\/\/[^\s:/@"'`]{0,256}:)([^\s/@"'`]{3,256})(?=@[\w[$-])/g;
/** A variable, a format directive or a word that stands for a password: code that a reviewer needs to see. */
const PLACEHOLDER =
  /^[$<[{(*]|[$#]\{|\{\w*\}|^%(?:\(\w+\))?[sv]$|^(?:my|your|the|db|test|some)?[_-]?(?:pass(?:word|wd)?|pwd|secret|token|test|x+|\.+)$|^x-oauth-basic$/i;

export function maskTokens(text: string): string {
  const labelled = LABELLED.reduce(
    (masked, pattern) => masked.replace(pattern, `$1${MASK}`),
    text.replace(TOKEN, MASK),
  );
  return labelled.replace(URL_PASSWORD, (whole, start: string, password: string) =>
    PLACEHOLDER.test(password) ? whole : start + MASK,
  );
}

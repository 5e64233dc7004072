import { readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { describe, expect, it, onTestFinished } from "vitest";
import { parse } from "yaml";
import { readConfigFile } from "../../src/config/config-file.ts";
import { readEnvironment } from "../../src/config/environment.ts";
import { proxyFor } from "../../src/config/proxy.ts";
import { configJsonSchema } from "../../src/config/schema.ts";
import { folderWith } from "../support/program.ts";

const MINIMAL = `appliances:
  lab:
    url: https://asm.example.com
    username: slackbot
    password: sécret
channels: { deployments: C0123456789, alerts: C0987654321 }
roles:
  admin: [U0EEEEEEE]
`;
const reference = (name) => `$\{${name}}`;

function read(content, variables = {}, files = {}) {
  const folder = folderWith({ "asm-bot.yml": content, ...files });
  onTestFinished(folder.remove);
  const resolved = Object.entries(variables).map(([name, value]) => [
    name,
    value.replace("./", `${folder.path}/`),
  ]);
  return readConfigFile(join(folder.path, "asm-bot.yml"), Object.fromEntries(resolved));
}

const lab = (from, to, ...rest) =>
  read(
    MINIMAL.replace(from, () => to),
    ...rest,
  ).appliances.lab;

describe("the config file", () => {
  it("has the documented defaults", () => {
    expect(read(MINIMAL)).toMatchObject({
      approvals: {
        required: {
          deploy: 0,
          retry: 0,
          "scale-up": 0,
          admin: 0,
          teardown: 1,
          "scale-down": 1,
          migrate: 1,
          forget: 1,
          firmware: 1,
          delete: 1,
        },
        expireAfter: 4 * 3_600_000,
      },
      roles: { viewer: [], operator: [], approver: [], oncall: [] },
      poll: { deployments: "*/10 * * * * *", devices: "*/30 * * * * *" },
    });
  });

  it("reads the same however an editor saved it", () => {
    const utf16 = Buffer.from(`\uFEFF${MINIMAL}`, "utf16le");
    const forms = [
      `\uFEFF${MINIMAL}`,
      MINIMAL.replaceAll("\n", "\r\n"),
      utf16,
      utf16.subarray(2),
      Buffer.from(utf16).swap16(),
    ];
    for (const form of forms) expect(read(form)).toEqual(read(MINIMAL));
    expect(() => read(Buffer.from(MINIMAL, "latin1"))).toThrow("Save it as UTF-8");
  });

  it.each(["asm.example.com", "https://asm.example.com/", "https://ASM.example.com:443/Api/V1/"])(
    "takes the address %s",
    (url) => {
      expect(lab("https://asm.example.com", url).url).toBe("https://asm.example.com");
    },
  );

  it.each(["007", "1e3", "0x1F", "true", "null", "2.10"])(
    "keeps the password %s as it is",
    (password) => {
      expect(lab("sécret", password).password).toBe(password);
    },
  );

  it("takes one id for a list, and an empty role", () => {
    const { roles } = read(MINIMAL.replace("[U0EEEEEEE]", "U0EEEEEEE\n  oncall:"));
    expect(roles).toMatchObject({ admin: ["U0EEEEEEE"], oncall: [] });
  });

  it("fills in variables, from files too, and never reads their values as YAML", () => {
    expect(lab("sécret", reference("PW"), { PW: `a: [b # ${reference("X")}` }).password).toBe(
      `a: [b # ${reference("X")}`,
    );
    expect(lab("sécret", reference("PW"), { PW_FILE: "./pw" }, { pw: "mounted\n" }).password).toBe(
      "mounted",
    );
    expect(lab("sécret", `$${reference("PW")}`).password).toBe(reference("PW"));
  });

  it("reports every problem at once, with its line and key", () => {
    const wrong = `appliances:
  lab:
    url: http://asm.example.com
    usernme: slackbot
    password: ${reference("UNSET")}
    product: powerflex4
channels:
  deployments: "#ops"
  alerts: #ops
roles: { operator: ["@ada"] }
approvals: { required: { teardwn: 2, deploy: many }, expireAfter: 4 }
poll: { devices: often }
alerts: { escalate: { after: 5m } }
retention: 0d
`;
    let lines = [];
    try {
      read(wrong);
    } catch (error) {
      lines = error.message.split("\n").map((line) => line.replace(/^.*asm-bot\.yml:/, ""));
    }
    expect(lines).toEqual(
      [
        /^2: appliances.lab.username is missing/,
        /^3: appliances.lab.url must be an HTTPS address/,
        /^4: appliances.lab.usernme is not a known key. Did you mean "username"\?/,
        /^5: appliances.lab.password needs the environment variable UNSET/,
        /^6: appliances.lab.product must be one of .* Did you mean "powerflex-4"/,
        /^8: channels.deployments "#ops" is not a channel id.*About tab/,
        /^9: channels.alerts is empty.*About tab/,
        /^10: roles.operator "@ada" is not a user id.*Copy member ID/,
        /^11: approvals.required.teardwn is not a known key. Did you mean "teardown"\?/,
        /^11: approvals.required.deploy must be a whole number/,
        /^11: approvals.expireAfter "4" is not a duration/,
        /^12: poll.devices is not a cron expression/,
        /^13: alerts.escalate needs a list/,
        /^14: retention "0d" is too short/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it("does not quote a line that is not valid YAML, since it may hold a password", () => {
    expect(() => lab("sécret", "@hunter2")).toThrow(
      /asm-bot\.yml:5: This is not valid YAML(?!.*hunter2)/s,
    );
    expect(() => lab("sécret", "*hunter2")).toThrow(/Put it in quotes(?!.*hunter2)/s);
  });

  it("refuses what YAML would quietly read as something else", () => {
    expect(() => lab("sécret", "!hunter 2")).toThrow(/:5: This is not valid YAML(?!.*hunter)/s);
    expect(() => read(`${MINIMAL}protected: prod-*, db-*`)).toThrow(/:9: protected holds a comma/);
    expect(read(`${MINIMAL}protected: prod-{a,b}`).protected).toEqual(["prod-{a,b}"]);
    expect(read(`${MINIMAL}protected: db{1,{4..6}}`).protected).toEqual(["db{1,{4..6}}"]);
  });

  it("stops at a pattern that cannot be understood, on its line", () => {
    expect(() => read(`${MINIMAL}protected:\n  - prod-*\n  - db{01..12\n`)).toThrow(
      /:11: protected "db\{01..12" is no usable pattern. A \{ has no partner/,
    );
  });

  it("reads a capital M as minutes in the keys that always did", () => {
    expect(read(`${MINIMAL}alerts: { settleAfter: 5M }`).alerts.settleAfter).toBe(300_000);
  });

  it.each([
    ["    username", "\tusername", /^[^\n]*:4: YAML does not allow tabs[^\n]*$/],
    ["url: ", "url:\u00A0", /:3: This line has a non-breaking space/],
    ["sécret", "sécret\u00A0", /:5: This line has a non-breaking space/],
    ["appliances:", "```yaml\nappliances:", /:1: This is a Markdown fence/],
    ["roles:", "protected: [“prod-*”]\nroles:", /:7: These are curly quotes/],
  ])("names what pasting did to %j", (from, to, pattern) => {
    expect(() => lab(from, to)).toThrow(pattern);
  });

  it("names a CA file that is not there", () => {
    expect(() => lab("sécret", "x\n    tls: { ca: nope.pem }")).toThrow(
      /:6: appliances.lab.tls.ca names .*nope\.pem/,
    );
  });

  it("has an example that the bot and the editors' schema both accept", () => {
    const example = readFileSync("asm-bot.example.yml", "utf8");
    const validate = new Ajv({ strict: false }).compile(configJsonSchema());
    expect(read(example, { ASM_PASSWORD: "x" }).protected).toEqual(["prod-*"]);
    expect(validate(parse(example))).toBe(true);
  });
});

describe("the environment", () => {
  it("reports every problem at once, and repeats no value", () => {
    const wrong = {
      SLACK_BOT_TOKEN: "xapp-hunter2",
      PORT: "http",
      LOG_LEVEL: "loud",
      ASM_BOT_SECRET_KEY: "hunter2",
    };
    expect(() => readEnvironment(wrong)).toThrow(
      /^(?!.*hunter2)SLACK_BOT_TOKEN must.*SECRET_KEY must.*PORT must.*LOG_LEVEL must.*SLACK_APP_TOKEN/s,
    );
  });

  it("refuses a URL whose password would be taken for its host", () => {
    const tokens = { SLACK_BOT_TOKEN: "xoxb-1", SLACK_APP_TOKEN: "xapp-1" };
    const withLogin = (login) => ({
      ...tokens,
      DATABASE_URL: `postgres://${login}@localhost/bot?sslmode=require`,
      HTTPS_PROXY: `${login}@localhost:3128`,
    });
    expect(() => readEnvironment(withLogin("bot:hun@ter#2"))).toThrow(
      /^(?!.*ter#)DATABASE_URL needs its password percent-encoded.*\nHTTPS_PROXY needs/s,
    );
    expect(readEnvironment(withLogin("bot:hun@ter%232")).HTTPS_PROXY).toContain("%232@localhost");
  });

  it.each([
    ["https://asm.example.com", "", true],
    ["https://asm.example.com", "localhost, .example.com", false],
    ["https://asm.notexample.com", "example.com", true],
    ["https://asm.example.com:8443", "asm.example.com:443", true],
    ["https://192.0.2.7", "192.0.2.0/24", false],
    ["https://[::1]", "192.0.2.0/24,::1", false],
    ["https://slack.com/api/", "*", false],
  ])("proxies %s under NO_PROXY=%j: %s", (url, NO_PROXY, isProxied) => {
    expect(proxyFor(url, { HTTPS_PROXY: "http://proxy:3128", NO_PROXY }) !== undefined).toBe(
      isProxied,
    );
  });
});

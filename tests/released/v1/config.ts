import { defineDataclass, field, PowerConfig, t } from "../../../mod.ts";

const Database = defineDataclass("Database", {
  host: t.str,
  since: field(t.date, { default: null }),
  limits: field(t.dict(t.int, t.float), { default: {} }),
});

export const Config = PowerConfig.extend("Config", {
  port: field(t.int, { default: 8080, min: 1, description: "Port to listen on" }),
  texts: field(t.list(t.str), { default: ["a b"] }),
  plain: t.str,
  spaced: t.str,
  apostrophe: t.str,
  backticked: t.str,
  escaped: t.str,
  folder: t.str,
  lines: t.str,
  token: field(t.str, { secret: true }),
  db: Database,
}, { envvarPrefix: "APP" });

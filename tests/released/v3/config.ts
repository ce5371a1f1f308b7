import { defineDataclass, field, PowerConfig, t } from "../../../mod.ts";

const Database = defineDataclass("Database", { url: t.url, timeout: t.duration("ms") });

export const Config = PowerConfig.extend("Config", {
  texts: t.list(t.str),
  path: t.str,
  quoted: t.str,
  key: field(t.str, { secret: true }),
  rate: field(t.decimal, { default: "0.10" }),
  db: Database,
}, { envvarPrefix: "APP" });

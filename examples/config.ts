import { defineDataclass, field, PowerConfig, t } from "../mod.ts";

export const Database = defineDataclass("Database", {
  host: field(t.str, { description: "Where PostgreSQL runs" }),
  port: field(t.int, { default: 5432 }),
});

export const Config = PowerConfig.extend("Config", {
  port: field(t.int, { default: 8080, min: 1, max: 65535, description: "Port to listen on" }),
  origins: field(t.list(t.str), { default: [], description: "Who may call from a browser" }),
  apiKey: field(t.str, { secret: true }),
  db: Database,
}, { envvarPrefix: "APP" });

import { defineDataclass, t } from "../../../mod.ts";

export const Click = defineDataclass("Click", {
  type: t.enum(["click"]),
  id: t.bare(t.bigint),
  x: t.float,
  y: t.int,
  tags: t.list(t.str),
}, { exact: true });

export const View = defineDataclass("View", {
  type: t.enum(["view"]),
  id: t.int,
  url: t.str,
  seconds: t.int,
  tags: t.list(t.any),
}, { exact: true });

export default t.union(Click, View);

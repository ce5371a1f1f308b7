// A web page generates no code until it asks to. So the `browser` field of package.json swaps this
// file for by_default.browser.js, and a page's bundle has the generators only if it names
// `configure`.

import { GENERATORS } from "./generators.ts";

export const BY_DEFAULT: typeof GENERATORS | undefined = GENERATORS;

// A bundler for the browser takes this in place of by_default.ts, which says why.

export const BY_DEFAULT = undefined;

/** Compiles only if the two types are the same. `any` is the same as nothing else. */
export function same<Actual, Expected>(
  ..._proof: (<T>() => T extends Actual ? 1 : 2) extends <T>() => T extends Expected ? 1 : 2 ? []
    : [never]
): void {}

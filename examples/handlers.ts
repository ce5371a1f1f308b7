// Handlers as methods: the two classic examples of Python's powerdataclass.

import { calculatedField, defineDataclass, fieldHandler, t, typeHandler } from "../mod.ts";

class CoolBool extends defineDataclass("CoolBool", { plain: t.bool, negated: t.bool }) {
  @typeHandler(t.bool)
  readBool(value: unknown): boolean {
    return typeof value === "string" ? ["y", "yes", "cool"].includes(value.toLowerCase()) : !!value;
  }

  @fieldHandler("negated")
  readNegated(value: unknown): boolean {
    return !this.readBool(value);
  }
}

class CubeSquarer extends defineDataclass("CubeSquarer", {
  n: t.int,
  square: calculatedField(t.int, { dependsOn: ["n"] }),
  cube: calculatedField(t.int, { dependsOn: ["square"] }),
}) {
  @fieldHandler("square")
  calculateSquare(): number {
    return this.n ** 2;
  }

  @fieldHandler("cube")
  calculateCube(): number {
    return this.square * this.n;
  }
}

console.log(CoolBool.of("cool", "cool"));
console.log(CubeSquarer.of("4"));

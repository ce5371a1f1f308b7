import type { RejectEvent } from "../../records/events.ts";
import { createFile } from "../system.ts";
import { Output } from "./streams.ts";

/** The file of `--rejects`: bad records as they were, so that they can be mended and read again. */
export class RejectsFile {
  readonly #output: Output;
  #header = "";
  #isEmpty = true;

  constructor(path: string, inUse: readonly string[]) {
    this.#output = new Output(createFile(path, inUse), path);
  }

  add({ text, ending, table }: RejectEvent): void {
    if (table && table.headerText !== this.#header) {
      this.#header = table.headerText;
      // After a blank line, the reader takes a header of any width for a new one.
      this.append(
        this.#isEmpty ? this.#header : `\n${this.#header.replace(/^"?sep=.*[\r\n]+/i, "")}`,
      );
    }
    this.append(text + ending);
  }

  append(text: string): void {
    this.#isEmpty &&= text === "";
    this.#output.write(text);
  }

  flush(): void {
    this.#output.flush();
  }
}

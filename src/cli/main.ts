import { CommanderError } from "commander";
import { messageOf } from "../base/errors.js";
import { fileError } from "../files/disk/file-error.js";
import { createProgram } from "./program.js";

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(fileError("write", "to standard output", error));
  process.exit();
});

function fail(error: unknown): void {
  // Each command is bundled apart, with a class of its own, so the name is what tells.
  const refusal = error instanceof Error && error.name === "FloornavError";
  console.error(
    `error: ${messageOf(error)}${refusal ? "" : " (a fault in floornav; set FLOORNAV_DEBUG=1 to see where)"}`,
  );
  if (process.env.FLOORNAV_DEBUG) console.error(error);
  process.exitCode = 1;
}

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    // Commander has said what it had to.
    if (error instanceof CommanderError) process.exitCode = error.exitCode;
    else fail(error);
  });

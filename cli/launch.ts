#!/usr/bin/env node
import { load } from "./bundles.js";

load("program.cjs");

// A build is over before the optimiser has caught up with it, so quickly made code serves better than the best. The
// flags wait until the plan is being decoded, as V8 would refuse the bytecode under them. Only V8 11 was measured.
if (process.argv[2] === "build" && process.versions.v8.startsWith("11."))
  setImmediate(async () => {
    const { setFlagsFromString } = await import("node:v8");
    setFlagsFromString("--no-turbo-inlining --no-turbo-loop-peeling");
  });

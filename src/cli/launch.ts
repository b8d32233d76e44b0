#!/usr/bin/env node
import { load } from "./bundles.js";
import { optimiseHastily } from "./optimiser.js";

load("program.cjs");
if (process.argv[2] === "build") optimiseHastily();

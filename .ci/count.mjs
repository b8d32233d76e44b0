// Prints the closing line from vitest's JSON results. A skipped test, or a file that did not load, is a failure.
import { readFileSync } from "node:fs";

const { testResults } = JSON.parse(readFileSync(process.argv[2], "utf8"));
const tests = testResults.flatMap((file) => file.assertionResults);
const brokenFiles = testResults.filter(
  (file) => file.status === "failed" && file.assertionResults.every((test) => test.status !== "failed"),
);
const unpassed = tests.filter((test) => test.status !== "passed");
for (const test of unpassed) console.log(`${test.status}: ${test.fullName}`);
const failed = unpassed.length + brokenFiles.length;
console.log(`${tests.length - unpassed.length} passed, ${failed} failed`);
process.exitCode = failed > 0 || tests.length === 0 ? 1 : 0;

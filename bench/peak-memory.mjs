// Loaded into a process to report its peak memory. Linux's maxRSS counts the parent's too, so /proc comes first.
import { existsSync, readFileSync } from "node:fs";

process.on("exit", () => {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  console.error(`peak ${1024 * (status.match(/VmHWM:\s*(\d+)/)?.[1] ?? process.resourceUsage().maxRSS)}`);
});

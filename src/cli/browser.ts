import { spawn } from "node:child_process";

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Opens an address in the program that `BROWSER` names, or else in the system's browser. */
export function openInBrowser(address: string, failed: () => void): void {
  const { BROWSER } = process.env;
  const [program, ...words] = BROWSER ? [BROWSER] : (OPENERS[process.platform] ?? ["xdg-open"]);
  // Detached, so that Ctrl-C here does not close the browser too.
  spawn(program, [...words, address], { stdio: "ignore", detached: true })
    .on("error", failed)
    .on("exit", (status) => status && failed())
    .unref();
}

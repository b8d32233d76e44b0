import { FloornavError } from "../../base/errors.js";
import type { Calls } from "./model/protocol.js";

export class ServerStopped extends FloornavError {
  constructor() {
    super("floornav edit has stopped; download the building file to keep your edits");
  }
}

/** The page's own address ends in the token, so a relative one carries it. */
export async function post(name: string, body: unknown, signal?: AbortSignal): Promise<Response> {
  const headers = { "content-type": "application/json" };
  const reply = await fetch(name, { method: "POST", headers, body: JSON.stringify(body), signal }).catch(() => {});
  // Another run on the same port has another token.
  if (!reply || reply.status === 403) throw new ServerStopped();
  if (!reply.ok) throw new FloornavError(await reply.text());
  return reply;
}

export async function call<Name extends keyof Calls>(name: Name, body: Calls[Name][0]): Promise<Calls[Name][1]> {
  return (await post(name, body)).json();
}

/** Tells when the server goes, and if it comes back, as after a computer's sleep. */
export function watchServer(changed: (isRunning: boolean) => void): void {
  const source = new EventSource("alive");
  source.onopen = () => changed(true);
  source.onerror = () => changed(false);
}

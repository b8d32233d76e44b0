import { FloornavError } from "../../base/errors.js";
import type { Calls, StudyNews, StudyRequest } from "../model/protocol.js";

/** Soon enough to save a user from many more edits, and no load on the server. */
const WATCH_SECONDS = 2;

export class ServerStopped extends FloornavError {
  constructor() {
    super("floornav edit has stopped; download the building file to keep your edits");
  }
}

/** The page's own address ends in the token, so a relative one carries it. */
async function post(name: string, body: unknown, signal?: AbortSignal): Promise<Response> {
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

/** Follows a study to its end. `signal` stops it. */
export async function study(
  request: StudyRequest,
  signal: AbortSignal,
  tell: (news: StudyNews) => void,
): Promise<void> {
  const { body } = await post("evacuate", request, signal);
  const reader = (body as NonNullable<typeof body>).pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = ""; ; ) {
    const { value } = await reader.read().catch(() => ({ value: undefined }));
    if (value === undefined) throw new ServerStopped();
    const lines = (rest + value).split("\n");
    rest = lines.pop() as string;
    for (const news of lines.map((line): StudyNews => JSON.parse(line))) {
      if (news.stage === "done") return;
      if (news.stage === "failed") throw new FloornavError(news.message);
      tell(news);
    }
  }
}

/**
 * Tells when the server goes, and if it comes back, as after a computer's sleep. It asks again and again: a browser has
 * six connections to a server for all its tabs, so a page must not keep one open.
 */
export async function watchServer(changed: (isRunning: boolean) => void): Promise<never> {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, 1000 * WATCH_SECONDS));
    if (!document.hidden)
      changed(
        await fetch("alive").then(
          ({ ok }) => ok,
          () => false,
        ),
      );
  }
}

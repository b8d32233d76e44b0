// Which requests are heard at all. Any page in the user's browser can send one to a loopback port.
import { timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { FloornavError } from "../../base/errors.js";

/** The largest request is a building file's text, and this is some fifty thousand edits. */
const MOST_MEGABYTES = 4;

export class Refusal extends FloornavError {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** What a request asks for under `address`, whose path is the token. Any other request is refused. */
export function routeOf({ headers, url = "" }: IncomingMessage, address: URL): string {
  const [path] = url.split("?");
  const [given, token] = [path.slice(0, address.pathname.length), address.pathname].map((text) => Buffer.from(text));
  const isOwn =
    headers.host === address.host &&
    (headers.origin ?? address.origin) === address.origin &&
    given.length === token.length &&
    timingSafeEqual(given, token);
  if (!isOwn) throw new Refusal(403, "open the whole address that floornav edit printed");
  return path.slice(address.pathname.length);
}

type Shape = Readonly<Record<string, readonly string[]>>;

/** A request's JSON. `shape` has the types that each of its keys may have, with "null" as one. */
export async function bodyOf<Body>(request: IncomingMessage, shape: Shape): Promise<Body> {
  if (!request.headers["content-type"]?.startsWith("application/json")) throw new Refusal(415, "send JSON");
  const chunks: Buffer[] = [];
  let size = 0;
  // The rest is let through unkept, since a browser that is cut off while it sends does not hear why.
  for await (const chunk of request) {
    size += chunk.length;
    if (size <= MOST_MEGABYTES * 1e6) chunks.push(chunk);
  }
  if (size > MOST_MEGABYTES * 1e6) throw new Refusal(413, `the editor takes at most ${MOST_MEGABYTES} MB at a time`);
  let body: Record<string, unknown> | null;
  try {
    body = JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new Refusal(400, "the request is not JSON");
  }
  for (const [key, types] of Object.entries(shape))
    if (!types.includes(body?.[key] === null ? "null" : typeof body?.[key]))
      throw new Refusal(400, `the request's ${key} must be of type ${types.join(" or ")}`);
  return body as Body;
}

import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { FloornavError, messageOf, quote } from "../../base/errors.js";
import { builtFile } from "../../files/disk/built-file.js";
import { encode, type StudyNews, type StudyRequest } from "../model/protocol.js";
import type { Project } from "./project.js";
import { bodyOf, Refusal, routeOf } from "./requests.js";
import { Studies } from "./studies.js";

export interface Editor {
  /** With its token. */
  readonly address: string;
  close(): void;
}

type Route = (request: IncomingMessage, response: ServerResponse) => unknown;

const TYPES: Record<string, string> = {
  html: "text/html",
  css: "text/css",
  js: "text/javascript",
  json: "application/json",
};
const HEADERS = {
  "cache-control": "no-store",
  // The address holds the token.
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "content-security-policy": "default-src 'self'; img-src data:; base-uri 'none'; frame-ancestors 'none'",
};

/** Serves the editor's page for a project, on the loopback alone. Port 0 is any free one. */
export async function serveEditor(project: Project, port = 0): Promise<Editor> {
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new FloornavError(`--port must be a whole number from 0 to 65535, not ${quote(port)}`);
  const routes = routesFor(project);
  const server = createServer();
  await once(server.listen(port, "127.0.0.1"), "listening").catch(({ code, message }) => {
    const cause = { EADDRINUSE: "it is in use", EACCES: "permission denied" }[code as string] ?? message;
    throw new FloornavError(`cannot listen on port ${port}: ${cause}; give another --port, or none`);
  });
  const token = randomBytes(16).toString("hex");
  const address = new URL(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${token}/`);
  server.on("request", async (request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    try {
      const route = routes.get(`${request.method} /${routeOf(request, address)}`);
      if (!route) throw new Refusal(404, "the editor has no such page");
      await route(request, response);
    } catch (error) {
      const isRefusal = error instanceof FloornavError;
      if (!response.headersSent) response.statusCode = error instanceof Refusal ? error.status : isRefusal ? 422 : 500;
      send(response, "txt", reasonOf(error));
    }
  });
  return { address: address.href, close: () => server.close().closeAllConnections() };
}

/** All that can be asked for. No part of a request's path ever becomes a file's. */
function routesFor(project: Project): Map<string, Route> {
  const built = (name: string): Route => {
    const content = readFileSync(builtFile(`editor/${name}`));
    return (_, response) => send(response, name, content);
  };
  const call =
    <Body>(shape: Record<keyof Body, string[]>, answer: (body: Body) => unknown): Route =>
    async (request, response) =>
      send(response, "json", encode(await answer(await bodyOf<Body>(request, shape))));
  const [text, options] = [["string"], ["object"]];
  return new Map<string, Route>([
    ["GET /", built("page.html")],
    ["GET /main.js", built("main.js")],
    ["GET /style.css", built("style.css")],
    ["GET /alive", (_, response) => response.writeHead(204).end()],
    ["POST /open", call({}, () => project.open())],
    [
      "POST /read",
      call(
        {
          plan: text,
          options,
          isStored: ["boolean", "undefined"],
          readAs: ["string", "undefined"],
          marks: ["object", "undefined"],
        },
        project.plans.read.bind(project.plans),
      ),
    ],
    ["POST /find", call({ name: text, sha256: text, options }, project.find.bind(project))],
    ["POST /save", call({ text, revision: ["string", "null"] }, project.save.bind(project))],
    ...studyRoutes(new Studies(project)),
  ]);
}

function studyRoutes(studies: Studies): [string, Route][] {
  const run: Route = async (request, response) => {
    const body = await bodyOf<StudyRequest>(request, { revision: ["string"], terms: ["object"] });
    // Cancel, a closed tab and Ctrl-C all end the answer, and with it the study.
    const left = new AbortController();
    response.setHeader("content-type", "application/x-ndjson").on("close", () => left.abort());
    const tell = (news: StudyNews): void => void response.write(`${JSON.stringify(news)}\n`);
    await studies.run(body, left.signal, tell).catch((error) => tell({ stage: "failed", message: reasonOf(error) }));
    response.end();
  };
  const report: Route = (_, response) => {
    if (!studies.report) throw new Refusal(404, "there is no report yet; Evacuate makes one");
    // The report has its script inside, and a policy of its own that lets it load nothing.
    send(response.setHeader("content-security-policy", "frame-ancestors 'self'"), "html", studies.report);
  };
  return [
    ["POST /evacuate", run],
    ["GET /report.html", report],
  ];
}

function reasonOf(error: unknown): string {
  return `${messageOf(error)}${error instanceof FloornavError ? "" : " (a fault in floornav)"}`;
}

function send(response: ServerResponse, name: string, content: string | Buffer): void {
  const type = TYPES[name.replace(/.*\./, "")] ?? "text/plain";
  if (!response.headersSent) response.setHeader("content-type", `${type}; charset=utf-8`);
  response.end(content);
}

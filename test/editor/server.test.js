import { createHash } from "node:crypto";
import { chmodSync, readFileSync, rmSync } from "node:fs";
import { request } from "node:http";
import { expect, test } from "vitest";
import { encodeLike } from "../../src/editor/server/same-encoding.ts";
import { scratch } from "../support/command.js";
import { SOON, shell, startEditor } from "../support/editor.js";

const BUILDING = "# mine\nstoreys:\n  - { name: ground, plan: plan.pgm, scale: 0.05, keep: indoors }\n";
const sha256Of = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** `fetch` would tidy the path, and put the Host header right. */
function client(address) {
  const { port, pathname } = new URL(address);
  const send = (path, { body, headers } = {}) =>
    new Promise((resolve, reject) => {
      const options = { host: "127.0.0.1", port, path: path.startsWith("/") ? path : pathname + path };
      const method = body === undefined ? "GET" : "POST";
      request({ ...options, method, headers: { "content-type": "application/json", ...headers } }, async (reply) =>
        resolve({ status: reply.statusCode, text: Buffer.concat(await reply.toArray()).toString() }),
      )
        .on("error", reject)
        .end(typeof body === "object" ? JSON.stringify(body) : body);
    });
  const call = async (name, body = {}) => {
    const { status, text } = await send(name, { body });
    expect(status, text).toBe(200);
    return JSON.parse(text);
  };
  return { send, call, port };
}

async function serve(args = ["building.yml"], files = { "building.yml": BUILDING }) {
  const dir = scratch();
  for (const [name, content] of Object.entries({ "plan.pgm": shell(), ...files })) dir.write(name, content);
  const editor = await startEditor(dir, ...args);
  return { dir, ...editor, ...client(editor.address) };
}

test("it answers its own page alone, and serves no file but the page's", async () => {
  const { send, port, dir, address } = await serve();
  const status = async (...args) => (await send(...args)).status;
  for (const path of ["", "main.js", "style.css"]) expect(await status(path)).toBe(200);
  for (const path of ["/", "/main.js", `/${"0".repeat(32)}/`]) expect(await status(path)).toBe(403);
  for (const host of ["elsewhere.example", `elsewhere.example:${port}`])
    expect(await status("", { headers: { host } })).toBe(403);
  for (const path of ["plan.pgm", "building.yml", "../cli/main.cjs", "save"]) expect(await status(path)).toBe(404);

  const body = { text: `${BUILDING}# more\n`, revision: sha256Of(BUILDING) };
  for (const origin of ["http://elsewhere.example", "null", `http://127.0.0.1:${Number(port) + 1}`])
    expect(await status("save", { body, headers: { origin } })).toBe(403);
  expect(await status("save", { body, headers: { "content-type": "text/plain" } })).toBe(415);
  expect(await status("save", { body: { ...body, text: `${BUILDING}#${"x".repeat(5e6)}` } })).toBe(413);
  for (const bad of ["{", "null", { text: 1, revision: null }]) expect(await status("save", { body: bad })).toBe(400);
  expect(await status("save", { body: { ...body, text: "storeys: [" } })).toBe(422);
  expect(dir.read("building.yml")).toBe(BUILDING);
  expect(await status("save", { body, headers: { origin: new URL(address).origin } })).toBe(200);
  expect(dir.read("building.yml")).toBe(body.text);
  expect(dir.list()).toEqual(["building.yml", "plan.pgm"]);
});

test("another plan is read, or named in a save, only once the page has shown that it has the file", async () => {
  const upper = shell({ shift: [1, 0] });
  const { send, call } = await serve(undefined, { "building.yml": BUILDING, "sheets/é 1.pgm": upper });
  const choice = { plan: "sheets/é 1.pgm", options: {} };
  const save = { text: `${BUILDING}  - { plan: sheets/é 1.pgm }\n`, revision: sha256Of(BUILDING) };
  expect((await send("read", { body: choice })).text).toMatch(/is no plan of this building/);
  expect((await send("save", { body: save })).text).toMatch(/is no plan of this building/);
  const find = { name: "é 1.pgm", sha256: sha256Of(upper), options: { scale: 0.05 } };
  expect((await send("find", { body: { ...find, sha256: sha256Of("") } })).text).toMatch(/copy it into/);
  expect(await call("find", find)).toEqual({ plan: choice.plan, options: { keep: "indoors", scale: 0.05 } });
  expect((await call("read", choice)).plan.floor.width).toBe(340);
  expect((await call("save", save)).isSaved).toBe(true);
});

test("a save names the revision that it replaces, and one that fails leaves the file as it was", async () => {
  const { dir, call, send } = await serve();
  const [{ revision }, text, theirs] = [await call("open"), `${BUILDING}# ours\n`, `${BUILDING}# theirs\n`];
  dir.write("building.yml", theirs);
  const refused = await call("save", { text, revision });
  expect([refused.isSaved, dir.read("building.yml")]).toEqual([false, theirs]);
  chmodSync(dir.file("building.yml"), 0o444);
  expect((await send("save", { body: { text, revision: refused.revision } })).text).toMatch(/read-only/);
  expect(dir.read("building.yml")).toBe(theirs);
  rmSync(dir.file("building.yml"));
  expect((await call("save", { text, revision })).isSaved).toBe(true);
  expect(dir.read("building.yml")).toBe(text);
});

test("a study is of the file as the page saved it, and goes into its own folder whatever the page says", async () => {
  const text = BUILDING.replace(" }", ", edits: [exit: [[1.15, 5], [1.15, 6]]] }");
  const { dir, send } = await serve(["site/b.yml"], { "site/b.yml": text, "site/plan.pgm": shell() });
  const study = async (revision, terms) =>
    (await send("evacuate", { body: { revision, terms } })).text.trim().split("\n").map(JSON.parse);
  expect(await study(sha256Of(BUILDING), {})).toMatchObject([{ message: expect.stringMatching(/changed on disk/) }]);
  expect(await study(sha256Of(text), { runs: "many" })).toMatchObject([{ stage: "failed" }]);
  expect((await send("evacuate", { body: { revision: sha256Of(text), terms: null } })).status).toBe(400);
  expect((await send("report.html")).status).toBe(404);
  const news = await study(sha256Of(text), { runs: 2, people: 4, out: "elsewhere" });
  expect([...new Set(news.map(({ stage }) => stage))]).toEqual(["reading", "running", "reporting", "done"]);
  expect([dir.list(), dir.list("site")]).toEqual([
    ["plan.pgm", "site"],
    ["b.yml", "plan.pgm", "study"],
  ]);
  expect((await send("report.html")).text).toBe(dir.read("site/study/report.html"));
  for (const path of ["study/report.json", "report.json"]) expect((await send(path)).status).toBe(404);
});

test("-o elsewhere names the plans from there, and build options fill in what a storey leaves open", async () => {
  const { call } = await serve(["building.yml", "-o", "out/copy.yml", "--scale", 0.1, "--tolerance", 0]);
  expect(await call("open")).toMatchObject({
    name: "out/copy.yml",
    revision: null,
    storeys: [{ plan: "../plan.pgm", options: { scale: 0.05, keep: "indoors", tolerance: 0 } }],
    notes: ["What building.yml says counts for more than --scale."],
  });
});

test("a plan that building.yml holds is gone on with, and another building's file is not replaced unasked", async () => {
  expect(await (await serve(["plan.pgm"])).call("open")).toMatchObject({ text: BUILDING });
  const { call, dir } = await serve(["other.pgm"], { "building.yml": BUILDING, "other.pgm": shell() });
  const { text, revision, notes } = await call("open");
  expect(notes).toEqual([expect.stringMatching(/building.yml is there already/)]);
  expect((await call("save", { text, revision })).isSaved).toBe(false);
  expect(dir.read("building.yml")).toBe(BUILDING);
});

test("bad input is refused before any page opens, and Ctrl-C ends it quietly", async () => {
  const { dir, port, child } = await serve();
  const refusal = (...args) => dir.refuse("edit", ...args, "--no-open");
  expect(refusal("none.png")).toMatch(/cannot read none.png/);
  expect(refusal(dir.write("graph.json", "{}"))).toMatch(/is no plan/);
  expect(refusal(dir.write("b.yml", "storeys:\n  - { plan: gone.png }"))).toMatch(/gone.png: no such file/);
  expect(refusal("plan.pgm", "-o", "plan.pgm")).toMatch(/is also a plan/);
  expect(refusal("plan.pgm", "-o", "-")).toMatch(/-o must name a file/);
  expect(refusal("plan.pgm", "--port", 70000)).toMatch(/--port must be/);
  expect(refusal("plan.pgm", "--port", port)).toMatch(/in use/);
  child.kill("SIGINT");
  expect(await child.status).toBe(0);
});

test.skipIf(process.platform === "win32")(
  "it hands its address to the browser, or says that there is none",
  async () => {
    const dir = scratch();
    dir.write("plan.pgm", shell());
    chmodSync(dir.write("browser", '#!/bin/sh\necho "$1" > told.tmp && mv told.tmp told'), 0o755);
    const child = dir.shell("export BROWSER=./browser; floornav edit plan.pgm");
    await expect.poll(() => dir.list(), SOON).toContain("told");
    await expect.poll(() => child.output, SOON).toContain(readFileSync(dir.file("told"), "utf8"));
    const alone = dir.shell("export BROWSER=./none; floornav edit plan.pgm");
    await expect.poll(() => alone.output, SOON).toMatch(/no browser could be started/);
  },
);

test.each([
  ["CRLF and a byte-order mark", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`), "é"],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le"), "é"],
  ["a comment in Latin-1", (text) => Buffer.from(text, "latin1"), "\ufffd"],
])("a file with %s is saved as it came", (_, encode, decoded) => {
  expect(encodeLike(encode("a: 1 # café\n"), `a: 2 # caf${decoded}\nb: 3\n`)).toEqual(encode("a: 2 # café\nb: 3\n"));
});

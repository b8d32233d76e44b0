import { expect, test } from "vitest";
import { buildGraph, evacuate } from "../../../src/index.ts";
import { describeStudy } from "../../../src/study/findings/summary.ts";
import { fromRoot, scratch } from "../../support/command.js";
import { storedRooms } from "../../support/stored-rooms.js";
import { suite } from "../../support/studies.js";

const [HALL, STORE] = [
  [2, 2],
  [6.1, 4.1],
];
const CUT_OFF = { kind: "unreachable-room", severe: true, message: "nobody can reach store; add a door", at: STORE };
const WITHOUT_EXIT = { doors: storedRooms().attributes.doors.slice(0, 1) };

/** Studies a graph, by default the stored one, with other attributes. */
async function study(attributes, options = {}, json = storedRooms()) {
  const dir = scratch();
  const plan = dir.write("g.json", JSON.stringify({ ...json, attributes: { ...json.attributes, ...attributes } }));
  const report = await evacuate(plan, { out: dir.file("study"), runs: 1, jobs: 1, people: 6, ...options });
  return { ...report, page: dir.read("study/report.html").replaceAll("\u00a0", " ") };
}

test("a severe doubt makes a study provisional, and is told first, with its place, its stake and its fix", async () => {
  const report = await study({ doubts: [{ kind: "unnamed-opening", message: "a gap", at: HALL }, CUT_OFF] });
  expect(report.provisional).toBe(true);
  expect(report.doubts[1]).toEqual({ ...CUT_OFF, accepted: false });
  expect(report.warnings[0]).toMatch(
    /^Rooms are cut off\. At pin 2 on the plan, nobody can reach store\. Their people .* Add the door/,
  );
  expect(describeStudy(report).slice(0, 2)).toEqual([
    expect.stringMatching(/^PROVISIONAL: .*1 severe doubt/),
    expect.stringMatching(/^time:/),
  ]);
});

test("one of an unknown kind counts too, and gives the editor no option", async () => {
  const doubts = [{ kind: "constructor", severe: true, message: "it is odd; try --invert", at: HALL }];
  const { provisional, warnings, page } = await study({ doubts }, { fromEditor: true });
  expect([provisional, page.includes("--invert")]).toEqual([true, false]);
  expect(warnings[0]).toMatch(/^The plan may have been misread\. At pin 1 on the plan, it is odd\. .* in the editor\./);
});

test("an accepted doubt is listed and warns of nothing, also with an exit added elsewhere", async () => {
  const accepted = { ...CUT_OFF, severe: undefined, accepted: true };
  const report = await study({ doubts: [accepted] }, { exits: [[2, 0]] });
  expect(report).toMatchObject({ provisional: false, doubts: [{ severe: false, accepted: true }] });
  expect(report.warnings.join() + describeStudy(report)).not.toMatch(/doubt/);
});

test("an added exit answers the doubts of the rooms that it frees, and no others", async () => {
  const doubts = [{ kind: "no-exit", severe: true, message: "no exit was found", at: HALL }, CUT_OFF];
  const standing = async (...exits) =>
    (await study({ ...WITHOUT_EXIT, doubts }, { exits })).doubts.map(({ message, severe }) => [message, severe]);
  expect(await standing([2, 0])).toEqual([[CUT_OFF.message, true]]);
  expect(await standing([6, 5])).toEqual([[expect.stringMatching(/^nobody can reach hall/), true]]);
  expect(await standing([2, 0], [6, 5])).toEqual([]);
});

test("with no exit, --upper is named only for a plan that has stairs", async () => {
  const symbols = (kind) => [
    {
      kind,
      polygon: [
        [1, 1],
        [2, 1],
        [2, 2],
      ],
    },
  ];
  await expect(study({ ...WITHOUT_EXIT, symbols: symbols("stair") })).rejects.toThrow(/no exit.*--upper.*--exit/);
  await expect(study({ ...WITHOUT_EXIT, symbols: symbols("lift") })).rejects.toThrow(/^(?!.*--upper)no exit/);
});

test("the scale's source is told, and for each storey where they differ", async () => {
  const { page, warnings } = await study({ scaleEstimated: undefined, scaleFrom: "stated" });
  expect(page).toContain("from the scale that the plan states");
  expect(warnings.join()).not.toMatch(/guess/);
  const json = (await buildGraph(fromRoot("test/stored/v1-building.yml"))).graph.toJSON();
  const storeys = json.attributes.storeys.map((storey, k) => ({ ...storey, scaleFrom: ["dimensions", "doors"][k] }));
  expect((await study({ storeys, scaleEstimated: true }, {}, json)).warnings.join()).toContain(
    "the plan's dimensions or scale bar (ground) and the widths of the doors (first)",
  );
});

test("rooms with no way out are counted as in the table, whether or not anybody is in them", async () => {
  const rooms = storedRooms().attributes.rooms.map((room, k) => ({ ...room, people: [2, 3, 0][k] }));
  const { warnings, page } = await study({ rooms }, { people: 0, close: ["door 1"] });
  expect(page.match(/<em class="bad">none</g)).toHaveLength(2);
  expect(warnings.join()).toContain("2 rooms have no way out. Nobody starts in 1 of them, but anybody in store");
});

test("a wait that is too brief for a queue is still given, as the tables show it", async () => {
  const dir = scratch();
  const plan = suite(dir, { people: { hall: 0, office: 5 }, without: ["inner"] });
  const report = await evacuate(plan, { out: dir.file("study"), runs: 2, jobs: 1 });
  const wait = Math.max(...report.exits.map(({ longestWait }) => longestWait));
  expect(wait).toSatisfy((seconds) => seconds > 0.05 && seconds < 2);
  const shown = `${Number(wait.toFixed(1))} s`;
  expect(dir.read("study/report.html")).toContain(`<b>${shown}</b><span>at east; every wait is brief`);
  expect(describeStudy(report)[1]).toContain(`only brief waits, of ${shown} at most`);
});

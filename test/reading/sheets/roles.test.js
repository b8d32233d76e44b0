import { expect, test } from "vitest";
import { block, dxf, insert, line } from "../../../fixtures/generator/dxf.mjs";
import { openDxf } from "../../../src/meshing/pipeline/cad-plan.ts";
import { marksOf } from "../../../src/meshing/pipeline/sheet-marks.ts";
import { roleOfLayer } from "../../../src/reading/roles/names.ts";
import { takeApart } from "../../../src/reading/structure/linework.ts";

test.each(
  Object.entries({
    wall: `A-WALL-FULL, base|A-WALL, x$0$I-WALL, First floor walls, ExteriorWalls, Lightweight partitions, Car park walls,
      Außenwände, MURS, Cloisons, Muros, Pareti, Paredes, Väggar, Ściany, Стены, 墙体, 壁, A-EF_25_10-M, A-G25-M, A-22--E-`,
    column: "S-COLS, Stützen, Poteaux, Pilares",
    door: "A-DOOR, A-GARAGE-DOOR, Toilet doors, TÜREN, Innentueren, Portes, Puertas, Deuren, Двери, 门, A-G322-M",
    window: "A-GLAZ, Curtain wall, Fenster, Fenêtres, Ventanas, Окна, 窗",
    opening: "A-OPENING, Doors and windows, 门窗, A-EF_25_30-M, A-31--E-",
    ignored: `A-DOOR-IDEN, A-WALL-DEMO, A-WALL-ABOV, S-STEM-WALL, S-BEAM, M-HVAC, Furniture, Wall cabinets, Defpoints,
      Bemaßung, Wall text, A-22--T-, jps-waypoints, Door Stop Road$0$A-ANNO`,
    stair: "A-FLOR-STRS, Stairs, Treppen, Escalier, 楼梯",
    lift: "A-FLOR-EVTR, Elevators, Aufzug",
    void: "0_VOID, Luftraum",
    floor: "jps-walkablearea, walkable_area",
    obstacle: "jps-obstacles, Obstacles",
    other: "0, Layer 1, Structure, Indoor, Wallis, Viewpoint",
  }),
)("names that mean %s", (role, names) => {
  expect(names.split(/,\s+/).filter((name) => roleOfLayer(name) !== role)).toEqual([]);
});

const on = (layer, ...more) => line(layer, [0, 0], [1, 1], ...more);
const marksIn = (drawing, layers) => marksOf(openDxf(Buffer.from(dxf(drawing)), { layers }), {}).marks;
const rolesIn = (drawing, layers) => marksIn(drawing, layers).shapes.map(({ group }) => group.role);

test.each([
  ["Door 900", "0", "0", ["door"]],
  ["Door 900", "A-WALL", "0", ["door"]],
  ["Door 900", "A-OPENING", "A-GLAZ", ["door"]],
  ["Fenster_1200", "0", "0", ["window"]],
  ["X1", "A-DOOR", "thin", ["door"]],
  ["Ground floor", "A-ANNO", "A-WALL", ["wall"]],
  ["Chair", "0", "0", []],
  ["Door tag", "A-DOOR", "0", []],
  ["2 door", "I-FURN", "0", []],
])("the block %s on %s, with lines on %s, is %j", (name, host, own, roles) => {
  expect(rolesIn({ blocks: [block(name, [on(own)])], entities: [insert(host, name, [0, 0])] })).toEqual(roles);
});

test("structural and dashed walls count only where there are no others", () => {
  const dashed = on("A-WALL", 6, "HIDDEN2");
  const counts = [[on("S-WALL")], [dashed], [on("S-WALL"), dashed, on("A-WALL")]].map(
    (entities) => takeApart(marksIn({ entities })).lines.all.length,
  );
  expect(counts).toEqual([1, 1, 1]);
});

test("--layers picks by wildcard, thaws what it names, and gives roles", () => {
  const entities = ["x|A-WALL", "A-WALL-OLD", "A-DOOR", "I-FURN", "7"].map((layer) => on(layer));
  const pick = (layers) => rolesIn({ entities, layers: { "A-WALL-OLD": [70, 1] } }, layers);
  expect(pick("a-wall*")).toEqual(["wall"]);
  expect(pick(["A-WALL-OLD", "*-D*R"])).toEqual(["wall", "door"]);
  expect(pick("*, 7=window, I-FURN=obstacle, A-DOOR=ignored")).toEqual(["wall", "obstacle", "window"]);
  expect(() => pick("A-DOR")).toThrow('no layer is called "A-DOR"; did you mean "A-DOOR"?');
  expect(() => pick("7=wal")).toThrow('did you mean "wall"?');
});

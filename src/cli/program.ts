import { Command } from "commander";
import { VERSION } from "../base/version.js";
import { repeated, toBox, toNumber, toPoint, toPosition, toScale } from "./arguments.js";

/** Each command's code is loaded when it runs, so that none pays for another's dependencies. */
function lazily(load: () => Promise<{ action: (...args: never[]) => unknown }>): (...args: unknown[]) => Promise<void> {
  return async (...args) => {
    await (await load()).action(...(args as never[]));
  };
}

function addBuildOptions(command: Command, usualScale: string): Command {
  return command
    .optionsGroup("Placing the plan:")
    .option(
      "--scale <s>",
      `metres per pixel, auto for the best evidence on the plan, or a paper scale such as 1:100 (default: ${usualScale})`,
      toScale,
    )
    .option("--origin <x,y>", "world position of the bottom-left corner (default: 0,0, or the map file's)", toPoint)
    .option("--rotate <degrees>", "turn the plan anticlockwise about 0,0, before --origin moves it", toNumber)
    .optionsGroup("Reading the plan:")
    .option("--crop <x0,y0,x1,y1>", "read only this box, in the file's own coordinates", toBox)
    .option("--drawing", "an architect's drawing: --clean, --keep indoors and --rooms")
    .option("--upper", "the plan is one upper floor: its stairs are its exits, and no outer door is")
    .option("--clean", "recognise walls, doors and windows; symbols and lettering are no obstacles")
    .option("--rooms", "record rooms, doors and exits")
    .option("--threshold <n|auto>", "luma below n is wall (default: auto)", (text) =>
      text === "auto" ? text : toNumber(text),
    )
    .option("--wall-color <c>", "only this colour is wall: a CSS name or hex")
    .option("--floor-color <c>", "only these colours, and markers, are floor; repeatable", repeated(String))
    .option("--invert", "the plan is light on dark")
    .option("--dpi <n>", "resolution for SVG and PDF (default: enough to keep thin lines), or of a scan", toNumber)
    .option("--page <n>", "page of a PDF or TIFF (default: 1)", toNumber)
    .option("--units <u>", "of a DXF: mm, cm, m, in or ft (default: its header's)")
    .option("--layers <names>", "the layers or pens to read, such as 'A-*,Layer 7=wall'; repeatable", repeated(String))
    .option("--max-megapixels <n>", "refuse a larger image (default: 256)", toNumber)
    .optionsGroup("Growing regions:")
    .option("--marker-color <c>", "colour of seed pixels (default: blue)")
    .option("--seed <x,y>", "one more seed, in world units; repeatable", repeated(toPoint))
    .option(
      "--keep <which>",
      "floors to keep: marked, largest, indoors or all (default: marked if there are seeds, else all)",
    )
    .option("--min-area <pixels>", "drop unseeded floors smaller than this (default: 20)", toNumber)
    .option("--tolerance <pixels>", "how far an edge may stand off the wall; 0 is pixel-exact (default: 1.5)", toNumber)
    .option("--method <name>", "complete or navigator (default: complete)");
}

export function createProgram(): Command {
  const program = new Command("floornav")
    .description("Turn a floor plan into a navigation graph, plan paths on it and simulate crowds.")
    .version(VERSION)
    // Commander would exit before a failure to print the help is known.
    .exitOverride()
    // A mistyped option is quoted back, and may hold a Redis URL.
    .configureOutput({ outputError: (text, write) => write(text.replace(/\/\/\S*@/g, "//***@")) })
    .showHelpAfterError("Add --help to see the options.");

  const build = program
    .command("build")
    .description("turn a plan into a navigation graph")
    .argument(
      "<plan>",
      "PNG, JPEG, WebP, GIF, TIFF, BMP, PGM, PBM, SVG, PDF, DXF, a ROS map's YAML, or a building file",
    )
    .optionsGroup("Output:")
    .option("-o, --output <file>", "the graph; - is standard output", "graph.json")
    .option("--svg <file>", "a picture of the graph over the plan")
    .option("--png <file>", "the same picture as PNG")
    .option("--html <file>", "a page to explore the graph and plan paths in")
    .option("--mask <file>", "a PNG of what was taken as floor")
    .action(lazily(() => import("./commands/build.js")));
  addBuildOptions(build, "1, or the map file's");

  const evacuate = program
    .command("evacuate")
    .description("study a plan's evacuation, and write a report")
    .argument("<plan>", "a plan of any kind that build takes, a building file, or a graph")
    .option("--out <folder>", "where the report and its files go", "study")
    .option("--title <text>", "the report's heading (default: the plan's file name)")
    .optionsGroup("People:")
    .option("--people <n>", "how many, spread by area over the rooms that state no people", toNumber)
    .option("--density <d>", "or how many to a square metre of them (default: 0.1)", toNumber)
    .option("--population <name>", "design, adults or imo (default: design)")
    .option(
      "--delay <seconds>",
      "before setting off: 30, 10-40, office, library, theatre, lecture-hall or hotel (default: none)",
    )
    .optionsGroup("Ways out:")
    .option("--exit <x,y[,storey]>", "one more exit, at the nearest wall or opening; repeatable", repeated(toPosition))
    .option("--close <name>", "an exit, door or stair that cannot be used; repeatable", repeated(String))
    .option("--each-exit-closed", "do the study again without each exit in turn")
    .optionsGroup("Runs:")
    .option("--runs <n>", "how many (default: 20)", toNumber)
    .option("--jobs <n>", "how many threads (default: one for each core)", toNumber)
    .option("--redis <url>", "hand the runs to the workers of this Redis")
    .option("--resume", "finish an interrupted study")
    .action(lazily(() => import("./commands/evacuate.js")));
  addBuildOptions(evacuate, "the file's own, or else auto")
    .optionsGroup("Reading the plan:")
    .option("--no-drawing", "read it as it is (default: floornav decides whether it is a drawing)");

  program
    .command("inspect")
    .description("describe or draw a graph")
    .argument("<graph>", "a graph file or a Menge .nav mesh")
    .option("--json", "print the figures as JSON")
    .option("--svg <file>", "a picture of the graph")
    .option("--png <file>", "the same picture as PNG")
    .option("--html <file>", "a page to explore the graph and plan paths in")
    .option("--plan <file>", "the image to draw underneath (default: walls drawn from the graph)")
    .action(lazily(() => import("./commands/inspect.js")));

  program
    .command("path")
    .description("plan paths on a graph")
    .argument("<graph>", "a graph file or a Menge .nav mesh")
    .option("--from <x,y[,storey]>", "the start, in world units", toPosition)
    .option("--to <x,y[,storey]>", "the goal", toPosition)
    .option(
      "--queries <file>",
      "a CSV of from_x, from_y, to_x, to_y and, optionally, radius, from_storey and to_storey",
    )
    .option("--radius <r>", "keep this far from every wall (default: 0)", toNumber)
    .option("--snap <distance>", "move an end that is off the floor to the nearest floor within this", toNumber)
    .option("--planner <name>", "shortest, portal or roadmap (default: shortest)")
    .option("--roadmap <file>", "plan on this Menge roadmap, not on one derived from the graph")
    .option("--json", "print one line of JSON for each query")
    .option("--svg <file>", "a picture of the paths")
    .action(lazily(() => import("./commands/path.js")));

  program
    .command("export")
    .description("write a graph in another format")
    .argument("<graph>", "a graph file or a Menge .nav mesh")
    .requiredOption("--format <name>", "geojson, wkt, graphml, menge-nav or menge-roadmap")
    .requiredOption("-o, --output <file>", "the file to write; - is standard output")
    .option("--storey <name>", "only this storey; wkt and menge-roadmap need it, if there are several")
    .option("--radius <r>", "for menge-roadmap: how far its edges keep from walls (default: 0)", toNumber)
    .action(lazily(() => import("./commands/export.js")));

  program
    .command("run")
    .description("simulate a scenario, once or as a sweep")
    .argument("<scenario>", "a scenario's YAML file")
    .option("--out <folder>", "where the results go", ".")
    .option("--override <yaml>", "YAML to merge over the file; repeatable", repeated(String))
    .option("--until <seconds>", "end each run at this simulated time, at the latest", toNumber)
    .option("--html <file>", "a page that plays the run; of a sweep, the first")
    .optionsGroup("Sweeps:")
    .option("--dry-run", "list the runs, and do none")
    .option("--jobs <n>", "how many threads (default: one for each core)", toNumber)
    .option("--redis <url>", "hand the runs to the workers of this Redis")
    .option("--resume", "finish an interrupted sweep")
    .option("--plot <file>", "an SVG of the end time against the swept variable")
    .optionsGroup("Limits:")
    .option("--max-runs <n>", "refuse a larger sweep (default: 100000)", toNumber)
    .option("--max-agents <n>", "refuse a larger crowd (default: 5000000)", toNumber)
    .option("--max-alias-values <n>", "refuse YAML whose aliases stand for more (default: 1000000)", toNumber)
    .action(lazily(() => import("./commands/run.js")));

  program
    .command("worker")
    .description("take the runs of sweeps from a Redis")
    .requiredOption("--redis <url>", "such as redis://host:6379")
    .option("--jobs <n>", "how many runs at a time (default: one for each core)", toNumber)
    .action(lazily(() => import("./commands/worker.js")));

  const edit = program
    .command("edit")
    .description("correct a plan, and join storeys by stairs, in the browser")
    .argument("<plan>", "a plan of any kind that build takes, or a building file")
    .option("-o, --output <file>", "the building file to save (default: the one given, or else building.yml)")
    .option("--port <n>", "the port on 127.0.0.1 (default: any free one)", toNumber)
    .option("--no-open", "print the address, and start no browser")
    .action(lazily(() => import("./commands/edit.js")));
  addBuildOptions(edit, "the file's own, or else auto")
    .optionsGroup("Reading the plan:")
    .option("--no-drawing", "read it as it is (default: floornav decides whether it is a drawing)");

  return program;
}

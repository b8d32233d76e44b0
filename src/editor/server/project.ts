import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { stringify } from "yaml";
import { FloornavError, naming } from "../../base/errors.js";
import { decodeText } from "../../base/text.js";
import { requireWritable, writeFiles } from "../../files/disk/atomic-write.js";
import { fileError } from "../../files/disk/file-error.js";
import { identityOf } from "../../files/disk/identity.js";
import { readBytes } from "../../files/disk/read.js";
import { isBuildingFile } from "../../files/is-building.js";
import { parseBuilding } from "../../meshing/building-file/parse-building.js";
import { type BuildOptions, checkBuildOptions, flagOf, withDrawingExpanded } from "../../meshing/pipeline/options.js";
import { readAsPictureNote } from "../../meshing/storeys/older-reading.js";
import { type Calls, choiceOf, type Opened, type Revision, type StoreyChoice } from "../model/protocol.js";
import { isSame } from "../model/written.js";
import { findFile, hashOf } from "./find-file.js";
import { keptPictures } from "./kept-pictures.js";
import { PlanShelf } from "./plan-shelf.js";
import { encodeLike } from "./same-encoding.js";

const USUAL_OUTPUT = "building.yml";

/** The building on disk: what the page opens, and the one file that it saves. */
export class Project {
  readonly plans: PlanShelf;
  /** The building file that a page starts from, or the plan, until there is one. */
  private source: string | StoreyChoice = "";
  /** The bytes that were last opened, whose encoding a save keeps. */
  private opened: Buffer = Buffer.alloc(0);

  private constructor(
    readonly output: string,
    private defaults: BuildOptions,
  ) {
    this.plans = new PlanShelf(resolve(dirname(output)));
  }

  /** Reads every plan, so that bad input is refused before any page opens. */
  static async start(input: string, output: string | undefined, options: BuildOptions): Promise<Project> {
    const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
    checkBuildOptions({ ...given, rooms: true });
    const isBuilding = isBuildingFile(readBytes(input), input);
    const project = new Project(output ?? (isBuilding ? input : USUAL_OUTPUT), given);
    project.requireOutputFile();
    if (isBuilding) project.source = input;
    else if (project.outputHolds(input)) project.source = project.output;
    else project.source = await project.plans.adopt(project.named(input), given, input);
    const { text, storeys } = await project.open();
    const clash = project.plans.paths.find((path) => identityOf(path) === identityOf(project.output));
    if (clash) throw new FloornavError(`-o ${project.output} is also a plan; give it another name`);
    requireWritable(project.output);
    const file = parseBuilding(text, input);
    for (const [k, storey] of storeys.entries())
      await project.plans.read(choiceOf({ ...file.storeys[k], ...storey }, file.version));
    return project;
  }

  /** What a page starts from, as it is on disk now. */
  async open(): Promise<Opened> {
    const { source, output: name, study } = this;
    const isOwn = typeof source === "string" && identityOf(source) === identityOf(name);
    const notes = !isOwn && existsSync(name) ? [`${name} is there already; Save will ask before it replaces it.`] : [];
    if (typeof source !== "string") {
      // Only a DXF in units that have no name keeps this scale, which means something else in version 1.
      const version = source.options.scale === "auto" || source.scaleFrom ? 2 : undefined;
      const text = stringify({ version, storeys: [{ name: "ground", plan: source.plan }] }, { lineWidth: 0 });
      return { name, study, text, storeys: [source], revision: null, notes };
    }
    const bytes = readBytes(source);
    const text = naming(source, () => decodeText(bytes));
    const overruled = new Set<string>();
    const file = parseBuilding(text, source);
    const choices = file.storeys.map(({ plan, options, readAs }): StoreyChoice => {
      const own = withDrawingExpanded(options);
      const added = Object.entries(this.defaults).filter(([key, value]) => {
        const option = key as keyof BuildOptions;
        if (option in own && !isSame(own[option], value)) overruled.add(flagOf(option));
        return !(option in own);
      });
      const isInPlace = isAbsolute(plan) || resolve(dirname(source)) === this.plans.folder;
      return {
        plan: isInPlace ? plan : this.named(resolve(dirname(source), plan)),
        options: { ...options, ...Object.fromEntries(added) },
        readAs,
      };
    });
    if (overruled.size > 0) notes.push(`What ${source} says counts for more than ${[...overruled].join(" and ")}.`);
    for (const { plan } of choices) this.plans.admit(plan);
    const storeys: StoreyChoice[] = [];
    for (const choice of choices) storeys.push(await this.plans.settle(choiceOf(choice, file.version)));
    if (choices.some(({ options }, k) => options.scale !== storeys[k].options.scale))
      notes.push("Save will write the scale that “auto” gives. The plan is shown as it is read at that scale.");
    const settled = { ...file, storeys: file.storeys.map((storey, k) => ({ ...storey, ...storeys[k] })) };
    // It is written down, or else a later edit or version would change the reading under the other edits.
    for (const k of await keptPictures(settled, this.plans)) {
      storeys[k] = { ...storeys[k], readAs: "picture" };
      notes.push(`The ${readAsPictureNote(file.storeys[k].name)}. Save will write that as “readAs: picture”.`);
    }
    this.opened = bytes;
    return { name, study, text, storeys, revision: isOwn ? hashOf(bytes) : null, notes };
  }

  async find({ name, sha256, options }: Calls["find"][0]): Promise<StoreyChoice> {
    const { folder, paths } = this.plans;
    const path = findFile(name, sha256, [folder, ...paths.map(dirname)]);
    if (path === undefined)
      throw new FloornavError(
        `${name} is not with the building's other files; copy it into ${folder}, or a folder in that, and choose it again`,
      );
    return this.plans.adopt(this.named(path), options);
  }

  save({ text, revision }: Calls["save"][0]): Calls["save"][1] {
    for (const { plan } of parseBuilding(text, basename(this.output)).storeys) this.plans.requireOwn(plan);
    const now = this.revision;
    // Writing a file that has gone loses nothing.
    if (now !== null && now !== revision) return { isSaved: false, revision: now };
    const bytes = encodeLike(this.opened, text);
    writeFiles([[this.output, bytes]]);
    Object.assign(this, { source: this.output, defaults: {} });
    return { isSaved: true, revision: hashOf(bytes) };
  }

  /** The folder for a study, beside the building file. */
  get study(): string {
    return join(dirname(this.output), "study");
  }

  get revision(): Revision {
    try {
      return existsSync(this.output) ? hashOf(readFileSync(this.output)) : null;
    } catch (error) {
      throw fileError("read", this.output, error);
    }
  }

  /** A path as the building file names it. */
  private named(path: string): string {
    return relative(this.plans.folder, path).replaceAll(sep, "/");
  }

  private requireOutputFile(): void {
    const { output } = this;
    if (output === "" || output === "-" || (existsSync(output) && !statSync(output).isFile()))
      throw new FloornavError(`-o must name a file, such as ${USUAL_OUTPUT}, as the page saves it again and again`);
  }

  /** Whether the output is a building file with this plan: one who gives the same command again wants to go on. */
  private outputHolds(plan: string): boolean {
    try {
      const { storeys } = parseBuilding(decodeText(readBytes(this.output)), this.output);
      return storeys.some((storey) => identityOf(resolve(this.plans.folder, storey.plan)) === identityOf(plan));
    } catch (error) {
      if (error instanceof FloornavError) return false;
      throw error;
    }
  }
}

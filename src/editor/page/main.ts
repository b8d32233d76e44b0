import { element } from "../../viewer/dom.js";
import { openBuilding } from "../model/building.js";
import { choiceOf, decodeReading } from "../model/protocol.js";
import { Readings } from "../model/readings.js";
import { Workshop } from "../model/workshop.js";
import { attempt, explain, make, say } from "./controls.js";
import { Details } from "./details.js";
import { DoubtList } from "./doubts.js";
import { listenToKeys } from "./keys.js";
import { PlanMap } from "./map.js";
import { showOverview } from "./overview.js";
import { ask } from "./question.js";
import { askRoles } from "./roles.js";
import { Saving } from "./saving.js";
import { call } from "./server-link.js";
import { StoreyButtons } from "./storeys.js";
import { Study } from "./study.js";
import { Toolbox } from "./toolbox.js";

async function start(): Promise<void> {
  const opened = await call("open", {});
  element("name").textContent = opened.name;
  element("notes").append(...opened.notes.map((note) => make("p", {}, note)));
  const asWritten = openBuilding(opened.text, opened.name);
  const building = { ...asWritten, storeys: asWritten.storeys.map((each, k) => ({ ...each, ...opened.storeys[k] })) };
  const readings = new Readings(async (choice) => decodeReading(await call("read", choice)));
  for (const storey of building.storeys) await readings.load(choiceOf(storey, building.version));

  const shop = new Workshop(building, readings);
  readings.busyChanged = () => {
    element("busy").hidden = !readings.isBusy;
  };
  readings.settled = (error) => {
    if (error) say(explain(error), "refusal");
    else attempt(() => shop.rebuild());
  };
  document.body.classList.remove("loading");
  const details = new Details(shop);
  const toolbox = new Toolbox({ shop, ask, focusDetails: () => details.focus() });
  element("roles").onclick = () => attempt(() => askRoles(shop));
  const map = new PlanMap(shop, toolbox);
  showOverview(shop, map, toolbox);
  new Study(shop, new Saving(shop, opened, asWritten), opened.study);
  listenToKeys({
    shop,
    toolbox,
    map,
    doubts: new DoubtList(shop, map, toolbox),
    storeys: new StoreyButtons(shop, toolbox),
  });
}

start().catch((error) => {
  document.body.classList.add("loading");
  element("loading").textContent = explain(error);
});

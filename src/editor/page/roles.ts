import { FloornavError } from "../../base/errors.js";
import { parseLayers } from "../../reading/roles/layers.js";
import { ROLES } from "../../reading/roles/names.js";
import { withOptions } from "../model/building.js";
import type { Workshop } from "../model/workshop.js";
import type { Field } from "../tools/tool.js";
import { ask } from "./question.js";

const ORDER: readonly string[] = ROLES;

/** The signs that part a list of layers cannot be written in it, so a star stands for each. */
const patternOf = (name: string): string => name.replace(/[,;=]/g, "*");

/** Asks what each layer, pen and fill of the storey's plan is to be read as. */
export function askRoles(shop: Workshop): void {
  const { storey, view } = shop;
  const { layers = [] } = view.plan.report;
  if (layers.length === 0)
    throw new FloornavError("this plan was read as a picture, which has no pens or layers; use Wall (W) and Floor (F)");
  const wishes = parseLayers(shop.building.storeys[storey].options.layers ?? "*");
  const changed = new Map<string, string>();
  const rank = (role: string): number => (ORDER.includes(role) ? ORDER.indexOf(role) : ORDER.length);
  const fields = layers
    .toSorted((a, b) => rank(a.readAs) - rank(b.readAs))
    .map(({ name, readAs }): Field => {
      const pattern = patternOf(name);
      const value = wishes.find((wish) => wish.pattern === pattern)?.role ?? "";
      return {
        label: name,
        swatch: /^(?:pen|fill) (#[\da-f]{6})/i.exec(name)?.[1],
        value,
        choices: [["", value ? "as it looks" : `${readAs}, as read`], ...ROLES.map((role) => [role, role] as const)],
        set: (role) => (role === value ? changed.delete(pattern) : changed.set(pattern, role)),
      };
    });
  const act = async (signal: AbortSignal): Promise<void> => {
    if (changed.size === 0) return;
    // The first wish that fits a name gives its role.
    const list = [
      ...[...changed].filter(([, role]) => role).map(([pattern, role]) => ({ pattern, role })),
      ...wishes.filter(({ pattern }) => !changed.has(pattern)),
    ].map(({ pattern, role }) => (role ? `${pattern}=${role}` : pattern));
    const options = { layers: list.some((wish) => wish !== "*") ? list : undefined };
    await shop.reread("Set the roles", () => withOptions(shop.building, storey, options), signal);
  };
  ask({
    title: "Pens and layers",
    text: "Say what the lines of each are. “Plan alone” shows the sheet in its own colours.",
    fields,
    answers: [{ label: "Read it again", act }],
  });
}

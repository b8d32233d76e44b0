import { expect, test } from "vitest";
import { buildGraph } from "../../src/index.ts";
import { OFFICE } from "../support/command.js";

test.each([{}, { rooms: true, scale: 0.037, origin: [-11.3, 5e6] }, { scale: 1e-8, method: "navigator" }])(
  "each line of a graph's text is what JSON.stringify makes of its node or edge, with %o",
  async (options) => {
    const { graph } = await buildGraph(OFFICE, options);
    const { nodes, edges } = graph.toJSON();
    const lines = graph.serialize().match(/^\{"key".*\}/gm);
    expect(lines).toEqual([...nodes, ...edges].map((item) => JSON.stringify(item)));
  },
);

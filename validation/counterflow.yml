# Two crowds of 1 per m² meet in a corridor 3.6 m wide.
variables:
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/counterflow.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: west, polygon: [[0, 0], [1, 0], [1, 3.6], [0, 3.6]] }
  - { name: east, polygon: [[103, 0], [104, 0], [104, 3.6], [103, 3.6]] }
lines:
  - { name: middle, segment: [[52, 0], [52, 3.6]] }
deployments:
  - type: Rectangle
    parameters: { count: 162, x: 2, y: 0, width: 45, height: 3.6 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: [east] }] }]
  - type: Rectangle
    parameters: { count: 162, x: 57, y: 0, width: 45, height: 3.6 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: [west] }] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

# RiMEA 12: 150 people pass two like necks, 1 m wide and 4 m long, with a room of 10 m between them.
variables:
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/rimea-12-series.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[31, 0], [32, 0], [32, 10], [31, 10]] }
deployments:
  - type: Rectangle
    parameters: { count: 150, x: 0, y: 0, width: 8, height: 10 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [{ type: TrajectoryExporter, parameters: { interval: 1 } }]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

# RiMEA 11: 1,000 people at one end of a room of 30 × 20 m choose between two exits of 1 m in one wall.
variables:
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/rimea-11.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: near, polygon: [[18, 0], [19, 0], [19, 1], [18, 1]] }
  - { name: far, polygon: [[26, 0], [27, 0], [27, 1], [26, 1]] }
deployments:
  - type: Rectangle
    parameters: { count: 1000, x: 0, y: 2, width: 16, height: 20 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: { choice: quickest } }] }]
export: [AgentExporter]
terminate: [AllExited, { type: AfterTime, parameters: [1200] }]

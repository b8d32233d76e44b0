# RiMEA 9: 1,000 people leave a room of 30 × 20 m by two exits of 1 m.
variables:
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/rimea-9-2.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: south-west, polygon: [[7, 0], [8, 0], [8, 1], [7, 1]] }
  - { name: south-east, polygon: [[22, 0], [23, 0], [23, 1], [22, 1]] }
deployments:
  - type: Rectangle
    parameters: { count: 1000, x: 1, y: 3, width: 28, height: 18 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [AgentExporter]
terminate: [AllExited, { type: AfterTime, parameters: [1200] }]

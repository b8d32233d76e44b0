# RiMEA 15: 500 people walk a corridor 20 m wide, 34 + 30 m round a bend.
variables:
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/rimea-15-bend.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: end, polygon: [[20, 50], [40, 50], [40, 51], [20, 51]] }
deployments:
  - type: Rectangle
    parameters: { count: 500, x: 0, y: 0, width: 6, height: 20 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [AgentExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

# RiMEA 6: 20 people round a corner in a corridor 2 m wide.
variables:
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/rimea-6.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[10, 11], [12, 11], [12, 12], [10, 12]] }
deployments:
  - type: Rectangle
    parameters: { count: 20, x: 0, y: 0, width: 6, height: 2 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [AgentExporter, { type: TrajectoryExporter, parameters: { interval: 0.05 } }]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

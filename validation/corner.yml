# 250 people round a corner 2.4 m wide.
variables:
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/corner.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[0, 11.2], [2.4, 11.2], [2.4, 12.2], [0, 12.2]] }
lines:
  - { name: after, segment: [[0, 7.2], [2.4, 7.2]] }
deployments:
  - type: Rectangle
    parameters: { count: 250, x: 10.4, y: 0, width: 12, height: 8 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

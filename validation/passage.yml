# 150 people leave a room by a passage 4 m long (Jülich, 2006).
variables:
  width: &width { type: ArbitraryVariable, parameters: { default: 2, values: [1.6, 2] } }
  plan: &plan { formula: "'plans/passage-' + width + '.svg'" }
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [width, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: *plan, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[16, 0], [17, 0], [17, 8], [16, 8]] }
lines:
  - { name: door, segment: [[12, 0], [12, 8]] }
deployments:
  - type: Rectangle
    parameters: { count: 150, x: 1, y: 0, width: 9, height: 8 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

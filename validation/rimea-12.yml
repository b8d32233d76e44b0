# RiMEA 12: 150 people pass a neck, whose width and length in metres vary.
variables:
  neck: &neck { type: ArbitraryVariable, parameters: { default: 1x4, values: [1x0.4, 1x4, 1x8, 0.8x4, 1.2x4] } }
  plan: &plan { formula: "'plans/rimea-12-' + neck + '.svg'" }
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [neck, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: *plan, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[21, 0], [22, 0], [22, 10], [21, 10]] }
lines:
  - { name: mouth, segment: [[10.2, 0], [10.2, 10]] }
deployments:
  - type: Rectangle
    parameters: { count: 150, x: 0, y: 0, width: 8, height: 10 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

# 150 people leave a room by a door in a wall 0.4 m thick (Kretz 2006, Seyfried 2009).
# The exit lies `beyond` metres behind the wall.
variables:
  width: &width { type: ArbitraryVariable, parameters: { default: 1, values: [0.6, 0.8, 1, 1.2] } }
  beyond: &beyond { type: ArbitraryVariable, parameters: { default: 2, values: [0, 0.6, 2] } }
  plan: &plan { formula: "'plans/door-' + width + '.svg'" }
  near: &near { formula: "10.4 + beyond" }
  far: &far { formula: "near + 1" }
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [width, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: *plan, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[*near, 0], [*far, 0], [*far, 8], [*near, 8]] }
lines:
  - { name: door, segment: [[10.2, 0], [10.2, 8]] }
deployments:
  - type: Rectangle
    parameters: { count: 150, x: 1, y: 0, width: 9, height: 8 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

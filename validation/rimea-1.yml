# RiMEA 1: one person at 1.33 m/s walks 40 m of a corridor 2 m wide.
variables:
  people: &people
    - { type: Population, parameters: [adults] }
    - { type: Pedestrian, parameters: { speed: 1.33 } }
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/rimea-1.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: end, polygon: [[43, 0], [44, 0], [44, 2], [43, 2]] }
lines:
  - { name: start, segment: [[2, 0], [2, 2]] }
  - { name: finish, segment: [[42, 0], [42, 2]] }
deployments:
  - type: Point
    parameters: [1, 1]
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

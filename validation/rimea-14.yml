# RiMEA 14: ten people choose between some 20 m over two stairs and some 22 m on the level, which is quicker.
variables:
  choice: &choice { type: ArbitraryVariable, parameters: { default: nearest, values: [nearest, quickest] } }
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [choice, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment: { type: ImageEnvironmentWithGraph, parameters: { path: plans/rimea-14.yml } }
exits:
  - { name: goal, storey: upper, polygon: [[19, 0], [20, 0], [20, 2], [19, 2]] }
lines:
  - { name: stairs, storey: lower, segment: [[10, 0], [10, 2]] }
deployments:
  - type: Rectangle
    storey: upper
    parameters: { count: 10, x: 0, y: 0, width: 2, height: 2 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: { choice: *choice } }] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

# RiMEA 2: one person climbs a stair 2 m wide and 10 m along the slope, at 0.6 m/s.
variables:
  people: &people
    - { type: Population, parameters: [adults] }
    - { type: Pedestrian, parameters: { speed: 1.3, speedUp: 0.6, speedDown: 0.8 } }
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment: { type: ImageEnvironmentWithGraph, parameters: { path: plans/stair.yml } }
exits:
  - { name: out, storey: head, polygon: [[27.6, 0], [28.6, 0], [28.6, 10], [27.6, 10]] }
lines:
  - { name: foot, storey: stair, segment: [[10, 4], [10, 6]] }
  - { name: head, storey: stair, segment: [[18.63, 4], [18.63, 6]] }
deployments:
  - type: Point
    storey: foot
    parameters: [8, 5]
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

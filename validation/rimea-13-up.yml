# RiMEA 13: 100 people go up a stair 2 m wide. The rate at which they come sets the density on it.
variables:
  rate: &rate { type: ArbitraryVariable, parameters: { default: 10, values: [0.8, 1.2, 1.6, 2, 10] } }
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [rate, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment: { type: ImageEnvironmentWithGraph, parameters: { path: plans/stair.yml } }
exits:
  - { name: out, storey: head, polygon: [[27.6, 0], [28.6, 0], [28.6, 10], [27.6, 10]] }
lines:
  - { name: middle, storey: stair, segment: [[14.3, 4], [14.3, 6]] }
deployments:
  - type: Source
    storey: foot
    parameters: { count: 100, rate: *rate, polygon: [[1, 1], [7, 1], [7, 9], [1, 9]] }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter, { type: TrajectoryExporter, parameters: { interval: 0.5 } }]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

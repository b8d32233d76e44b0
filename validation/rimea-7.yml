# RiMEA 7: 200 people, 2 m apart, are timed over 10 m.
variables:
  population: &population { type: ArbitraryVariable, parameters: { default: adults, values: [adults, imo] } }
  people: &people [{ type: Population, parameters: [*population] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [population, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/rimea-7.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[13, 0], [14, 0], [14, 400], [13, 400]] }
lines:
  - { name: start, segment: [[2, 0], [2, 400]] }
  - { name: finish, segment: [[12, 0], [12, 400]] }
deployments:
  - type: Grid
    parameters: [1, 1, 2, 400, 1, 2]
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

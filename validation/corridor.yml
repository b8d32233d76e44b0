# Speed against density in a corridor 3 m wide (Jülich; RiMEA 4). The middle is measured before either end is felt there.
variables:
  density: &density { type: ArbitraryVariable, parameters: { default: 2, values: [0.5, 1, 2, 3, 4, 5, 6] } }
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [density, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/corridor.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: end, polygon: [[111, 0], [112, 0], [112, 3], [111, 3]] }
deployments:
  - type: Polygon
    parameters: { density: *density, polygon: [[0, 0], [110, 0], [110, 3], [0, 3]] }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [{ type: TrajectoryExporter, parameters: { interval: 1 } }]
terminate: [{ type: AfterTime, parameters: [35] }]

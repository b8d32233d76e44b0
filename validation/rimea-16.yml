# RiMEA 16: speed against density in single file, in a corridor too narrow to stagger in.
# The middle is measured before either end is felt there.
variables:
  density: &density { type: ArbitraryVariable, parameters: { default: 1, values: [0.5, 1, 1.5, 2, 2.3] } }
  spacing: &spacing { formula: "1 / density" }
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [density, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/single-file.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: end, polygon: [[111, 0], [112, 0], [112, 0.4], [111, 0.4]] }
deployments:
  - type: Grid
    parameters: [0.2, 0.2, 110, 0.3, *spacing, 1]
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [{ type: TrajectoryExporter, parameters: { interval: 1 } }]
terminate: [{ type: AfterTime, parameters: [35] }]

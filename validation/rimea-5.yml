# RiMEA 5: ten people set off after delays of 10 to 100 s.
variables:
  people: &people
    - { type: Population, parameters: [adults] }
    - { type: Pedestrian, parameters: { delay: { type: Uniform, parameters: [10, 100] } } }
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/rimea-5.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[7, 0], [8, 0], [8, 10], [7, 10]] }
deployments:
  - type: Grid
    parameters: [1, 0.5, 2, 10, 1, 1]
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [AgentExporter, { type: TrajectoryExporter, parameters: { interval: 0.05 } }]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

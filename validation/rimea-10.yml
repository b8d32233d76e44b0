# RiMEA 10: 23 people in 12 cabins have assigned exits. Those in the fourth pair of cabins are nearer to the main exit,
# but are sent to the other.
variables:
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/rimea-10.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: main, polygon: [[9, 11.5], [10.2, 11.5], [10.2, 12], [9, 12]] }
  - { name: second, polygon: [[20.5, 5], [21, 5], [21, 6.2], [20.5, 6.2]] }
deployments:
  - type: SpecificPositions
    parameters:
      - [[1, 2], [2, 2], [4, 2], [5, 2], [7, 2], [8, 2], [1, 9], [2, 9], [4, 9], [5, 9], [7, 9], [8, 9]]
    properties: *people
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: [main] }] }]
  - type: SpecificPositions
    parameters:
      - [[11, 2], [12, 2], [14, 2], [15, 2], [17, 2], [18, 2], [11, 9], [12, 9], [14, 9], [15, 9], [17, 9]]
    properties: *people
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: [second] }] }]
export: [AgentExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

# IMO 4: 100 people leave a room of 8 × 5 m by an exit of 1 m.
variables:
  population: &population { type: ArbitraryVariable, parameters: { default: imo, values: [design, imo] } }
  people: &people [{ type: Population, parameters: [*population] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [population, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/imo-4.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[11, 0], [12, 0], [12, 5], [11, 5]] }
lines:
  - { name: door, segment: [[8.1, 0], [8.1, 5]] }
deployments:
  - type: Rectangle
    parameters: { count: 100, x: 0, y: 0, width: 8, height: 5 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

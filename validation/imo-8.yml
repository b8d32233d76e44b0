# IMO 8: 100 people cross from one room to another by a corridor 2 m wide and 10 m long, against some who come back.
# All have the speeds of IMO's men of 30 to 50.
variables:
  against: &against { type: ArbitraryVariable, parameters: { default: 50, values: [0, 10, 50, 100] } }
  people: &people
    - { type: Population, parameters: [imo] }
    - { type: Pedestrian, parameters: { speed: { type: Uniform, parameters: [0.97, 1.62] } } }
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [against, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/imo-8.svg, dpi: 72, scale: 0.05, origin: [-0.5, -0.5] }
exits:
  - { name: west, polygon: [[0, 0], [1, 0], [1, 10], [0, 10]] }
  - { name: east, polygon: [[29, 0], [30, 0], [30, 10], [29, 10]] }
lines:
  - { name: east room, segment: [[20, 4], [20, 6]] }
deployments:
  - type: Rectangle
    parameters: { count: 100, x: 0, y: 0, width: 3.5, height: 10 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: [east] }] }]
  - type: Rectangle
    parameters: { count: *against, x: 26.5, y: 0, width: 3.5, height: 10 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: [west] }] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [1200] }]

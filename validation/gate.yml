# 75 people pass a gate 0.5 m wide and 1.1 m deep (Wuppertal 2018, run 040_c_56_h-, doi 10.34735/ped.2018.1).
# They start at random places, not at the measured ones.
variables:
  people: &people [{ type: Population, parameters: [adults] }]
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment:
  type: ImageEnvironmentWithGraph
  parameters: { path: plans/gate.svg, dpi: 72, scale: 0.01, origin: [-0.5, -0.5] }
exits:
  - { name: out, polygon: [[0, 0], [5.6, 0], [5.6, 0.3], [0, 0.3]] }
lines:
  - { name: gate, segment: [[0, 1.99], [5.6, 1.99]] }
deployments:
  - type: Rectangle
    parameters: { count: 75, x: 0, y: 2, width: 5.6, height: 6 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [CrossingExporter]
terminate: [AllExited, { type: AfterTime, parameters: [600] }]

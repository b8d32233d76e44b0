# RiMEA 8: three storeys of 64 people empty by one stair. Speeds are uniform, within the share `spread` of their mean.
variables:
  speed: &speed { type: ArbitraryVariable, parameters: { default: 1.25, values: [0.5, 0.75, 1, 1.25, 1.5] } }
  spread: &spread { type: ArbitraryVariable, parameters: { default: 0.25, values: [0, 0.25, 0.5] } }
  slow: &slow { formula: "speed * (1 - spread)" }
  fast: &fast { formula: "speed * (1 + spread)" }
  # Down a stair, `adults` keep 0.6 of their speed.
  slowDown: &slowDown { formula: "0.6 * slow" }
  fastDown: &fastDown { formula: "0.6 * fast" }
  people: &people
    - { type: Population, parameters: [adults] }
    - type: Pedestrian
      parameters:
        speed: { type: Uniform, parameters: [*slow, *fast] }
        speedDown: { type: Uniform, parameters: [*slowDown, *fastDown] }
  seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } }
launcher: { parameters: { batch: [spread, speed, seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment: { type: ImageEnvironmentWithGraph, parameters: { path: plans/rimea-8.yml } }
exits:
  - { name: out, storey: ground, polygon: [[0, 5], [0.5, 5], [0.5, 7], [0, 7]] }
deployments:
  - type: Rectangle
    storey: ground
    parameters: { count: 64, x: 1, y: 0, width: 23, height: 12 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
  - type: Rectangle
    storey: first
    parameters: { count: 64, x: 1, y: 0, width: 23, height: 12 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
  - type: Rectangle
    storey: second
    parameters: { count: 64, x: 1, y: 0, width: 23, height: 12 }
    properties: *people
    programs: [{ type: BlendedSteering, actions: [Evacuate] }]
export: [AgentExporter]
terminate: [AllExited, { type: AfterTime, parameters: [1200] }]

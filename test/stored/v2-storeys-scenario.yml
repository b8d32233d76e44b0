# Everything that names a storey or a stair in a scenario. It must go on loading as it is.
seeds: { scenario: 1, simulation: 1 }
environment: { type: ImageEnvironmentWithGraph, parameters: { path: v1-building.yml } }
exits:
  - { name: west, storey: ground, segment: [[0.1, 2], [0.1, 3]] }
events:
  - { at: 0, close: east }
  - { at: 10, open: east }
lines:
  - { name: upper flight, storey: east, segment: [[7.5, 4.6], [7.5, 5.8]] }
  - { name: office, storey: first, segment: [[3.5, 0], [3.5, 6]] }
deployments:
  - type: Rooms
    parameters: { rooms: [office], count: 6 }
    properties: [{ type: Population, parameters: [design] }]
    programs: [{ actions: [Evacuate] }]
  - type: Rectangle
    storey: ground
    parameters: [4, 1, 1, 2, 2]
    properties: [{ type: Population, parameters: [adults] }]
    programs: [{ actions: [Evacuate] }]
  - type: Point
    storey: ground
    parameters: [5, 1]
    properties: [{ type: Pedestrian, parameters: { delay: 25, speedUp: 0.5, speedDown: 0.7 } }, CircularArea]
    programs:
      - actions:
          - type: Journey
            parameters: { stages: [{ to: [8, 1], storey: first, wait: 1 }, { exit: west }] }
export: [CrossingExporter, AgentExporter, TrajectoryExporter]
terminate: [AllExited, { type: AfterTime, parameters: [200] }]

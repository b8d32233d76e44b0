# Every type that studies added to the scenario format. It must go on loading as it is.
variables: { seed: &seed { type: LinearVariable, parameters: { min: 1, max: 3, step: 1 } } }
launcher: { parameters: { batch: [seed] } }
seeds: { scenario: *seed, simulation: *seed }
environment: { type: GraphEnvironment, parameters: [v2-rooms.json] }
events:
  - { at: 2, close: door 1 }
  - { at: 6, open: door 1 }
lines: [{ name: "=way out", segment: [[-0.3, 3], [-0.3, 4.2]] }]
deployments:
  - type: Rooms
    parameters: { rooms: [office], count: 6 }
    properties:
      - { type: Population, parameters: [adults] }
      - { type: Pedestrian, parameters: { delay: { type: Weibull, parameters: [3, 2] } } }
      - { type: Orienting2D, parameters: [0.3] }
    programs: [{ actions: [{ type: Evacuate, parameters: { choice: quickest } }] }]
  - type: Polygon
    parameters: { polygon: [[0, 0], [4, 0], [0, 2]], density: 1 }
    properties:
      - type: Pedestrian
        parameters:
          speed: { type: Normal, parameters: [1.3, 0.2, 0.8, 1.8] }
          timeGap: { type: LogNormal, parameters: [-0.3, 0.1] }
          speedUp: 0.6
          speedDown: 0.7
      - { type: CircularArea, parameters: { radius: { type: Uniform, parameters: [0.15, 0.2] } } }
    programs:
      - actions:
          - type: Journey
            parameters: { stages: [{ to: [3, 4], within: 1, wait: 2 }, { exit: exit 1 }] }
  - type: Source
    parameters: { polygon: [[1, 1], [3, 1], [3, 3], [1, 3]], rate: 0.5, start: 20, until: 26 }
    properties: [{ type: Population, parameters: [imo] }]
    programs: [{ actions: [Evacuate] }]
  - type: Point
    parameters: [2, 3]
    properties: [CircularArea]
    programs: [{ actions: [Explore] }]
  - type: Point
    parameters: [1, 4.5]
    properties: [CircularArea]
    programs: [{ actions: [{ type: GoalOrientedExplore, parameters: [5, 0.4] }] }]
export:
  - { type: CrossingExporter }
  - { type: AgentExporter }
  - { type: TrajectoryExporter, parameters: { interval: 0.5 } }
terminate: [{ type: AfterTime, parameters: [60] }]

# Every type of the first release's scenario format. It must go on loading as it is.
variables:
  people: &people { type: LinearVariable, parameters: { min: 2, max: 4, step: 2, default: 2 } }
  range: &range { type: GeometricVariable, parameters: [2, 1, 4, 3] }
  graph: &graph { type: ArbitraryVariable, parameters: [v1-complete.json, [v1-complete.json, v1-navigator.json]] }
  half: &half { formula: range / 2 }
launcher: { parameters: { batch: [people] } }
seeds: { scenario: 1, simulation: 2 }
environment: { type: GraphEnvironment, parameters: [*graph] }
movement: { type: CollisionFreeSpeed, parameters: { timeStep: 0.05 } }
network-model: { type: ConnectWithinDistance, parameters: [*range] }
layers: [{ type: BidimensionalGaussianLayer, molecule: smoke, parameters: [25, 17, 1, 3] }]
exits: [{ name: west, polygon: [[1, 18.1], [2, 18.1], [2, 19.9], [1, 19.9]] }]
_person: &person
  - { type: Pedestrian, parameters: { speed: 1.2, timeGap: 1 } }
  - { type: CircularArea, parameters: [0.2] }
  - { type: Social }
  - { type: Perceptive2D }
  - { type: Orienting2D, parameters: [1] }
deployments:
  - type: Rectangle
    parameters: [*people, 4, 7, 10, 2]
    properties: *person
    programs: [{ type: BlendedSteering, actions: [{ type: Evacuate, parameters: [west] }] }]
  - type: Circle
    parameters: [4, 25, 17, 2]
    properties: *person
    programs:
      - type: WeightedSteering
        parameters: { Wander: 1, AvoidLayer: 2, FollowLayer: 1, ObstacleAvoidance: 3, Cohesion: 1, Separation: 1 }
        actions:
          - { type: Wander, parameters: [4, 1] }
          - { type: AvoidLayer, parameters: [smoke, 2] }
          - { type: FollowLayer, parameters: [smoke] }
          - { type: ObstacleAvoidance, parameters: [*half] }
          - { type: Cohesion }
          - { type: Separation }
  - type: Grid
    parameters: [22, 10, 24, 12, 1, 1, 0.1, 0.1]
    properties: *person
    programs:
      - type: PrioritySteering
        time-distribution: { type: DiracComb, parameters: [2] }
        actions:
          - { type: Seek, parameters: [27, 10] }
          - { type: Flee, parameters: [20, 10] }
          - { type: Arrive, parameters: [2, 0.5, 27, 5] }
  - type: SpecificPositions
    parameters: [[5, 22], [9, 22]]
    properties: *person
    programs: [{ type: BlendedSteering, actions: [{ type: FollowRoute, parameters: [10, 19, 27, 17] }] }]
  - type: Point
    parameters: [14, 22]
    properties: *person
    programs: [{ type: BlendedSteering, actions: [{ type: ReachDestination, parameters: [5, 16] }] }]
export:
  - { type: CSVExporter, parameters: { fileNameRoot: counts, interval: 1 }, data: [time, nodeCount, exited, meanSpeed, meanNeighbors] }
  - { type: TrajectoryExporter, parameters: { fileNameRoot: walk, interval: 0.5 } }
terminate:
  - { type: AllExited }
  - { type: StableForSteps, parameters: [10, 5] }
  - { type: AfterTime, parameters: [5] }

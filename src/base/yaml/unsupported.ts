// What Alchemist has and floornav lacks. To suggest a near spelling for one of these would mislead.

const TYPES = new Set(
  `Human Cognitive Cognitive2D CognitivePedestrian Perceptive Physical2D PhysicalPedestrian PhysicalPedestrian2D Orienting
  RectangularArea HomogeneousPedestrian2D HeterogeneousPedestrian2D CognitivePedestrian2D
  PhysicalBlendedSteering PrioritySteeringWithPhysics NavigationPrioritisedSteering NavigationPrioritisedSteeringWithPhysics
  SteeringBehavior CognitiveBehavior PhysicsUpdate Event ChemicalReaction
  Combine FollowScalarField Seek2D HeadTowardRandomDirection HeadTowardTarget BrownianMove LevyWalk MoveToTarget
  WantToEscape ExponentialTime Trigger WeibullTime RandomDiracComb
  Continuous2DEnvironment EnvironmentWithDynamics OSMEnvironment
  CircularArc CloseToAlreadyDeployed CloseToGPSTrace FromGPSTrace GeometricGradientRectangle GraphStreamDeployment
  StepLayer UniformLayer ConstantLayer
  ClosestN ConnectViaAccessPoint ConnectToAccessPoint FullyConnected ObstaclesBreakConnection ConnectionBeam AdaptiveRange
  StepCount MongoDBExporter MoleculeReader`.split(/\s+/),
);

const KEYS = new Set(["monitors", "nodes", "conditions", "remote-dependencies"]);

export const isUnsupportedType = (name: string): boolean => TYPES.has(name);
export const isUnsupportedKey = (name: string): boolean => KEYS.has(name);

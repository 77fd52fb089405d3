format: 1
status: solved
model: cart
parameters: {mass: 2.0, top_speed: 3.0, reach: 0.7853981633974483}
planner: guided
backend: cpu
seed: 7
settings: {max-branching: 16}
options: {cost: "1 + force^2", goal-tolerance: 1.0e-5}
dt: 0.25
duration: 0.5
cost: 1.0e+10
refined: true
stats: {setup_ms: 12.5, planning_ms: 0.75, iterations: 3, nodes: 40, rollouts: 500}
states:
  - [-4.0, 1.0, 0.0, 0.0]
  - [-3.5, 1.0, 1.0e-7, 0.5]
  - [-3.0, 1.25, 0.1, 1.0]
actions:
  - [4.0, 0.0]
  - [-2.5, 0.75]

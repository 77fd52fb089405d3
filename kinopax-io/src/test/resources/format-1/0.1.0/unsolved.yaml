format: 1
status: timeout
model: cart
parameters: {mass: 4.0, top_speed: 3.0, reach: 0.7853981633974483}
planner: kino-pax
backend: cpu
seed: 1
settings: {}
options: {max-iterations: 1}
dt: 0.25
duration: 0.0
refined: false
stats: {setup_ms: 98.028046, planning_ms: 31.825269, iterations: 1, nodes: 5, rollouts: 4}
states: []
actions: []

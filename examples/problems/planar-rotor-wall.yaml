# A planar multirotor hops over a wall, from hover to hover. y is up.
name: planar-rotor-wall
environment:
  min: [0, 0]
  max: [5, 4]
  obstacles:
    - {type: box, center: [2.5, 1], size: [0.3, 2]}
robots:
  - type: quad2d_v0
    start: [1, 1, 0, 0, 0, 0]  # x y tilt vx vy tilt_rate
    goal: [4, 1, 0, 0, 0, 0]
    goal_tolerance: 0.05
    margin: 0.1

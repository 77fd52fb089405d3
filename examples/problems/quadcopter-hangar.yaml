# yaml-language-server: $schema=../../schemas/problem.schema.json
# A quadcopter flies into a hangar, which is a mesh, from hover to hover. It passes a tank and a leaning slab.
name: quadcopter-hangar
environment:
  min: [0, 0, 0]
  max: [30, 20, 7]
  obstacles:
    - {type: mesh, file: ../worlds/hangar.obj, center: [21, 11, 0], heading: 0.5}
    - {type: cylinder, center: [7, 13, 3], radius: 2, height: 6}
    - {type: box, center: [10, 6, 2.4], size: [0.4, 5, 5], euler: [0, 0.35, 0.3]}
robots:
  - type: quadcopter
    parameters: {max_tilt: 0.6, max_speed: 5, min_thrust: 4, max_thrust: 16, radius: 0.3}
    start: [2, 17, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]  # x y z roll pitch yaw u v w p q r
    goal: [23, 12, 1.5, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    goal_tolerance: 0.1
    margin: 0.2

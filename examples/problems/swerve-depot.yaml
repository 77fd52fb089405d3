# yaml-language-server: $schema=../../schemas/problem.schema.json
# A swerve drive passes two waypoints in order and stops at a dock, turned by a quarter, without leaving its friction circle.
name: swerve-depot
environment:
  min: [0, 0]
  max: [14, 8]
  obstacles:
    - {type: box, center: [4, 2.5], size: [1, 5]}
    - {type: box, center: [9, 5.5], size: [1, 5]}
    - {type: sphere, center: [6.5, 4], radius: 0.4}
    - {type: box, center: [12.5, 7.75], size: [2, 0.5]}
robots:
  - type: ../models/swerve.yaml
    start: [1, 1, 0, 0, 0, 0]  # x y heading vx vy spin
    waypoints: [[4, 7], [10, 1]]
    waypoint_radius: 0.3
    goal: [12.5, 6.9, 1.57, 0, 0, 0]
    goal_tolerance: 0.03
    margin: 0.1

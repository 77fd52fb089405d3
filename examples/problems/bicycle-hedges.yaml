# yaml-language-server: $schema=../../schemas/problem.schema.json
# A car from a model file drives around hedges from a point cloud, and stops facing south.
name: bicycle-hedges
environment:
  min: [0, 0]
  max: [50, 30]
  obstacles:
    - {type: point_cloud, file: hedges.pcd, radius: 0.3}
robots:
  - type: ../models/bicycle.yaml
    parameters: {max_speed: 6}
    start: [4, 4, 0, 0, 0]  # x y heading speed steer
    goal: {x: 44, y: 6, heading: -1.57, speed: 0}
    goal_tolerance: 0.1
    margin: 0.2

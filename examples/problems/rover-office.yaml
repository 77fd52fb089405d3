# yaml-language-server: $schema=../../schemas/problem.schema.json
# A small car drives from room to room of a ROS map and stops. The map sets the workspace.
name: rover-office
environment:
  obstacles:
    - {type: map, file: ../worlds/office.yaml}
robots:
  - type: ../models/parking-car.yaml
    parameters: {wheelbase: 0.4, length: 0.6, width: 0.4, rear_overhang: 0.1}
    start: [-0.6, -0.6, 0, 0, 0]  # x y heading speed steer
    goal: {x: 12.2, y: 6, heading: 1.57, speed: 0}
    margin: 0.05

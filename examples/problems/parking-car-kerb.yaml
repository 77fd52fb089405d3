# yaml-language-server: $schema=../../schemas/problem.schema.json
# A car parks between two others and stops. The goal is ranges of the model's terms: anywhere well within the gap.
name: parking-car-kerb
environment:
  min: [0, -0.5]
  max: [22, 7]
  obstacles:
    - {type: box, center: [11, -0.25], size: [22, 0.5]}  # the kerbs
    - {type: box, center: [11, 6.75], size: [22, 0.5]}
    - {type: box, center: [5.4, 1.15], size: [4.2, 1.8]}  # parked cars, 6.8 m apart
    - {type: box, center: [16.4, 1.15], size: [4.2, 1.8]}
robots:
  - type: ../models/parking-car.yaml
    start: [2, 3.8, 0, 0, 0]  # x y heading speed steer
    goal: {middle_x: [10.2, 11.6], middle_y: [1.05, 1.3], heading: [-0.03, 0.03], speed: 0}
    margin: 0.1

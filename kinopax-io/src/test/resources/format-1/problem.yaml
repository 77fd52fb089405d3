format: 1
name: yard
environment:
  min: [-5, 0]
  max: [10, 8]
  obstacles:
    - {type: box, center: [2, 3], size: [1, 4]}
    - {type: sphere, center: [6, 6], size: [0.5]}
    - {type: sphere, center: [7, 1], radius: 0.25}
    - {type: point_cloud, file: cloud.xyz, radius: 0.125, z_range: [0, 1]}
  obstacles_csv: boxes.csv
robots:
  - type: model.yaml
    parameters: {mass: 4}
    start: [-4, 1, 0, 0]
    start_tolerance: 0.01
    goal: {x: 9, y: 7}
    goal_tolerance: 0.5
    margin: 0.05

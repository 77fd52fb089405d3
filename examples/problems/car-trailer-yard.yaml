# A car tows its trailer around a barrier and into a bay.
name: car-trailer-yard
environment:
  min: [0, 0]
  max: [6, 4]
  obstacles:
    - {type: box, center: [1.9, 2], size: [3.8, 0.3]}
    - {type: box, center: [1, 3.75], size: [2, 0.3]}
    - {type: sphere, center: [3, 0.5], size: [0.3]}
robots:
  - type: car1_v0
    start: [1, 1, 0, 0]  # x y heading trailer_heading
    goal: [0.8, 2.9, 3.14, 3.14]
    goal_tolerance: 0.05

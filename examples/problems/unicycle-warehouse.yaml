# A box-shaped robot winds between shelves and ends facing down an aisle. Its goal is a full state.
name: unicycle-warehouse
environment:
  min: [0, 0]
  max: [8, 5]
  obstacles:
    - {type: box, center: [1.8, 1.7], size: [0.5, 3.4]}
    - {type: box, center: [3.5, 3.3], size: [0.5, 3.4]}
    - {type: box, center: [5.2, 1.7], size: [0.5, 3.4]}
    - {type: box, center: [7.2, 3.6], size: [1.6, 0.5]}
    - {type: sphere, center: [6.3, 2.2], size: [0.3]}
robots:
  - type: unicycle1_v0
    start: [0.7, 0.7, 1.57]  # x y heading
    goal: [7.2, 0.8, -1.57]
    goal_tolerance: 0.05

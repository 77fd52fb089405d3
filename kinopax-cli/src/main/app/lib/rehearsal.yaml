# The launcher plans this once, to learn which classes a run loads.
name: rehearsal
environment:
  min: [0, 0, 0]
  max: [40, 40, 40]
  obstacles:
    - {type: box, center: [20, 20, 10], size: [4, 4, 20]}
    - {type: sphere, center: [20, 20, 30], size: [3]}
robots:
  - type: quadcopter
    start: [10, 20, 15, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    goal: [30, 20, 15]
    goal_radius: 5

# yaml-language-server: $schema=../../schemas/problem.schema.json
# A fixed wing rounds a ridge in a wind of 6 m/s, and comes back slow and level for an approach.
# It cannot stop, so its goal is a gate of ranges.
name: fixed-wing-crosswind
environment:
  min: [0, 0, 20]
  max: [600, 400, 120]
  obstacles:
    - {type: box, center: [175, 200, 70], size: [350, 50, 100]}
    - {type: box, center: [250, 80, 55], size: [20, 20, 70]}
    - {type: box, center: [280, 290, 50], size: [20, 20, 60]}
robots:
  - type: ../models/fixed-wing.yaml
    parameters: {wind_y: 6}
    start: [30, 60, 80, 0, 0, 0, 18]  # x y z heading climb bank airspeed
    goal:
      x: [40, 80]
      y: [310, 340]
      z: [35, 45]
      heading: [-3, -2.6]  # into the wind, to track west
      climb: [-0.05, 0]
      bank: [-0.1, 0.1]
      airspeed: [14, 16]
    margin: 10

# yaml-language-server: $schema=../../schemas/problem.schema.json
# A car pulls into a slanted bay and stops. The kerb is one concave polygon, and the parked cars are turned boxes.
name: parking-car-slanted
environment:
  min: [0, 0]
  max: [26, 13]
  obstacles:
    - type: polygon
      points: [[0, 13], [0, 6.5], [7.6, 6.5], [10.9, 12.2], [13.3, 10.8], [14.1, 12.2], [16.5, 10.8], [17.3, 12.2],
               [19.7, 10.8], [20.5, 12.2], [22.9, 10.8], [20.4, 6.5], [26, 6.5], [26, 13]]
    - {type: polygon, points: [[0, 0], [26, 0], [26, 0.5], [17, 0.5], [16, 1.3], [12, 1.3], [11, 0.5], [0, 0.5]]}
    - {type: box, center: [10.85, 9.35], size: [4.2, 1.8], heading: 1.047}
    - {type: box, center: [14.05, 9.35], size: [4.2, 1.8], heading: 1.047}
    - {type: box, center: [20.45, 9.35], size: [4.2, 1.8], heading: 1.047}
robots:
  - type: ../models/parking-car.yaml
    start: [2, 3.5, 0, 0, 0]  # x y heading speed steer
    goal: {middle_x: 17.2, middle_y: 9.25, heading: 1.047, speed: 0}
    margin: 0.1

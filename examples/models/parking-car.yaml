# yaml-language-server: $schema=../../schemas/model.schema.json
# A car at walking pace, whose steering takes time to turn. (x, y) is the middle of the rear axle.
format: 1
name: parking_car
parameters: {wheelbase: 2.6, length: 4.2, width: 1.8, rear_overhang: 0.7}
states:
  x: position
  y: position
  heading: angle
  speed: [-1, 1.5]
  steer: [-0.6, 0.6]
controls:
  accel: [-1, 1]
  steer_rate: [-0.6, 0.6]
terms:
  middle_x: x + (length / 2 - rear_overhang) * cos(heading)
  middle_y: y + (length / 2 - rear_overhang) * sin(heading)
equations:
  x: speed * cos(heading)
  y: speed * sin(heading)
  heading: speed * tan(steer) / wheelbase
  speed: accel
  steer: steer_rate
bodies:
  - {type: box, center: [middle_x, middle_y], size: [length, width], heading: heading}

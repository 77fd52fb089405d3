# yaml-language-server: $schema=../../schemas/model.schema.json
# A car as a kinematic bicycle. (x, y) is the middle of the rear axle.
format: 1
name: bicycle
parameters: {wheelbase: 2.5, max_speed: 8, grip: 4}
states:
  x: position
  y: position
  heading: angle
  speed: [-2, max_speed]
  steer: [-0.6, 0.6]
controls:
  accel: [-3, 2]
  steer_rate: [-1, 1]
terms:
  turn_rate: speed * tan(steer) / wheelbase
equations:
  x: speed * cos(heading)
  y: speed * sin(heading)
  heading: turn_rate
  speed: accel
  steer: steer_rate
bodies:
  - type: box
    center: [x + wheelbase / 2 * cos(heading), y + wheelbase / 2 * sin(heading)]
    size: [wheelbase + 1.5, 1.8]
    heading: heading
constraints:
  no skidding: abs(speed * turn_rate) <= grip

# yaml-language-server: $schema=../../schemas/model.schema.json
# A small fixed wing in a steady wind. It banks to turn, and cannot fly slower than `min_airspeed`.
# `heading` and `climb` give its direction through the air, and the wind carries it over the ground.
format: 1
name: fixed_wing
parameters: {wind_x: 0, wind_y: 0, min_airspeed: 14, max_airspeed: 22, max_bank: 0.6, span: 2, gravity: 9.81}
states:
  x: position
  y: position
  z: position
  heading: angle
  climb: [-0.2, 0.2]
  bank: [-max_bank, max_bank]  # positive turns left
  airspeed: [min_airspeed, max_airspeed]
controls:
  climb_rate: [-0.15, 0.15]
  bank_rate: [-0.5, 0.5]
  accel: [-1, 1.5]
equations:
  x: airspeed * cos(climb) * cos(heading) + wind_x
  y: airspeed * cos(climb) * sin(heading) + wind_y
  z: airspeed * sin(climb)
  heading: gravity * tan(bank) / airspeed
  climb: climb_rate
  bank: bank_rate
  airspeed: accel
integration: {dt: 0.2}
bodies:
  - {type: sphere, radius: span / 2}

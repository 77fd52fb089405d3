# yaml-language-server: $schema=../../schemas/model.schema.json
# The built-in quadcopter as a file. z is up, the attitude is Rz(yaw) Ry(pitch) Rx(roll),
# and the velocity (u, v, w) and the angular velocity (p, q, r) are in the body's frame.
format: 1
name: quadcopter_from_file

parameters:
  mass: 1
  inertia_x: 1
  inertia_y: 1
  inertia_z: 2
  gravity: 9.81
  drag: 0.01
  angular_drag: 2.0e-6
  max_pitch: 1.3
  max_speed: 30
  max_angular_speed: 4
  max_thrust: 30
  max_torque: pi
  radius: 0

states:
  x: position
  y: position
  z: position
  roll: angle
  pitch: [-max_pitch, max_pitch]
  yaw: angle
  u: [-max_speed, max_speed]
  v: [-max_speed, max_speed]
  w: [-max_speed, max_speed]
  p: [-max_angular_speed, max_angular_speed]
  q: [-max_angular_speed, max_angular_speed]
  r: [-max_angular_speed, max_angular_speed]

controls:
  thrust: [0, max_thrust]
  torque_x: [-max_torque, max_torque]
  torque_y: [-max_torque, max_torque]
  torque_z: [-max_torque, max_torque]

terms:
  # The velocity, turned into the world's frame about one axis at a time.
  sideways: cos(roll) * v - sin(roll) * w
  upward: sin(roll) * v + cos(roll) * w
  forward: sin(pitch) * upward + cos(pitch) * u
  yaw_rate: (sin(roll) * q + cos(roll) * r) / cos(pitch)
  level_gravity: cos(pitch) * gravity
  slowing: norm(u, v, w) * (drag / mass)
  damping: norm(p, q, r) * angular_drag

equations:
  x: cos(yaw) * forward - sin(yaw) * sideways
  y: sin(yaw) * forward + cos(yaw) * sideways
  z: cos(pitch) * upward - sin(pitch) * u
  roll: p + yaw_rate * sin(pitch)
  pitch: cos(roll) * q - sin(roll) * r
  yaw: yaw_rate
  u: v * r - w * q + sin(pitch) * gravity - u * slowing
  v: w * p - u * r - level_gravity * sin(roll) - v * slowing
  w: u * q - v * p + (thrust / mass - level_gravity * cos(roll)) - w * slowing
  p: (torque_x - p * damping) / inertia_x + q * r * ((inertia_y - inertia_z) / inertia_x)
  q: (torque_y - q * damping) / inertia_y + r * p * ((inertia_z - inertia_x) / inertia_y)
  r: (torque_z - r * damping) / inertia_z + p * q * ((inertia_x - inertia_y) / inertia_z)

integration: {rule: rk4, dt: 0.1, min_steps: 1, max_steps: 10, fixed_step: true}

bodies:
  - {type: sphere, radius: radius}

grid:
  - {value: x, regions: 8, sub_regions: 2}
  - {value: y, regions: 8, sub_regions: 2}
  - {value: z, regions: 8, sub_regions: 2}
  - {value: roll, regions: 2}
  - {value: pitch, regions: 2}
  - {value: yaw, regions: 2}
  - {value: u, regions: 2, sub_regions: 2}
  - {value: v, regions: 2, sub_regions: 2}
  - {value: w, regions: 2, sub_regions: 2}

# yaml-language-server: $schema=../../schemas/model.schema.json
# A swerve drive, which moves and turns independently. Its wheels share one budget of friction between pushing and
# turning, so `grip` is a constraint on the controls. Velocities and accelerations are in the world's frame.
format: 1
name: swerve
parameters: {side: 0.7, max_speed: 3.5, grip: 5}
states:
  x: position
  y: position
  heading: angle
  vx: [-max_speed, max_speed]
  vy: [-max_speed, max_speed]
  spin: [-4, 4]
controls:
  ax: [-grip, grip]
  ay: [-grip, grip]
  spin_accel: [-8, 8]
terms:
  wheel_offset: side / sqrt(2)
equations:
  x: vx
  y: vy
  heading: spin
  vx: ax
  vy: ay
  spin: spin_accel
bodies:
  - {type: box, size: [side, side], heading: heading}
constraints:
  friction circle: norm(ax, ay, wheel_offset * spin_accel) <= grip
  top speed: norm(vx, vy) <= max_speed

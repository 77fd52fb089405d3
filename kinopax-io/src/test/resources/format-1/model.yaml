format: 1
name: cart
parameters: {mass: 2, top_speed: 3, reach: pi / 4}
states:
  x: position
  y: position
  heading: angle
  speed: [-1, top_speed]
controls:
  force: [-4, 4]
  turn: {type: angle, bounds: [-reach, reach]}
terms:
  drag: 0.5 * speed^2
equations:
  x: speed * cos(heading)
  y: speed * sin(heading)
  heading: turn
  speed: (force - drag) / mass
integration: {rule: euler, dt: 0.25, sub_steps: 2, min_steps: 2, max_steps: 6}
bodies:
  - {type: box, size: [1, 0.5], heading: heading, radius: 0.125}
  - {type: sphere, center: [x + cos(heading), y + sin(heading)], radius: 0.25}
constraints:
  slow in the north: -1 <= speed * y <= 20
distance:
  - {coordinates: [x, y]}
  - {coordinates: [heading], weight: 0.25}
grid:
  - {value: x, regions: 4, sub_regions: 2}
  - {value: speed * y, bounds: [-1, 20], regions: 3}

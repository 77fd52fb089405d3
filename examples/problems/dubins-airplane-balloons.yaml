# A small airplane climbs through a field of balloons. It cannot stop, so its goal is a ball to fly into.
# A sphere's size is its radius.
name: dubins-airplane-balloons
environment:
  min: [0, 0, 0]
  max: [2, 1.4, 1]
  obstacles:
    - {type: sphere, center: [0.55, 0.4, 0.3], size: [0.22]}
    - {type: sphere, center: [0.5, 1, 0.55], size: [0.2]}
    - {type: sphere, center: [1, 0.7, 0.5], size: [0.26]}
    - {type: sphere, center: [1.05, 0.2, 0.75], size: [0.17]}
    - {type: sphere, center: [1.1, 1.2, 0.2], size: [0.16]}
    - {type: sphere, center: [1.5, 1, 0.7], size: [0.2]}
    - {type: sphere, center: [1.55, 0.4, 0.3], size: [0.22]}
robots:
  - type: dubins_airplane
    parameters: {min_speed: 0.1, max_pitch: 0.5}
    start: [0.15, 0.2, 0.15, 0, 0, 0.15]  # x y z yaw pitch speed
    goal: [1.85, 1.2, 0.85]
    goal_radius: 0.08

# A slow point mass passes two walls through windows in opposite corners, and stops.
name: double-integrator-windows
environment:
  min: [0, 0, 0]
  max: [1.5, 1, 1]
  obstacles:
    - {type: box, center: [0.5, 0.3, 0.5], size: [0.04, 0.6, 1]}
    - {type: box, center: [0.5, 0.8, 0.3], size: [0.04, 0.4, 0.6]}
    - {type: box, center: [1, 0.7, 0.5], size: [0.04, 0.6, 1]}
    - {type: box, center: [1, 0.2, 0.7], size: [0.04, 0.4, 0.6]}
robots:
  - type: double_integrator
    start: [0.15, 0.2, 0.2, 0, 0, 0]  # x y z vx vy vz
    goal: [1.35, 0.8, 0.8, 0, 0, 0]
    goal_tolerance: 0.01

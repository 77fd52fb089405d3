# The quadcopter hops over a wall in millimetres, kilograms and seconds. Every parameter that holds a length is restated.
name: quadcopter-millimetres
environment:
  min: [0, 0, 0]
  max: [60000, 40000, 30000]
  obstacles:
    - {type: box, center: [30000, 20000, 9000], size: [4000, 40000, 18000]}
robots:
  - type: quadcopter
    parameters:
      gravity: 9810
      max_tilt: 0.6
      max_speed: 15000
      min_thrust: 4000
      max_thrust: 16000
      radius: 400
      drag: 1.0e-5
      inertia_x: 1.0e+6
      inertia_y: 1.0e+6
      inertia_z: 2.0e+6
      max_torque: 3141593
      angular_drag: 2
    start: [5000, 20000, 5000, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    goal: [55000, 20000, 5000, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    goal_tolerance: 100

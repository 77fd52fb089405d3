# A model from a jar. After `mvn package`, plan with --model-path examples/target/kinopax-examples-0.1.0.jar
name: hovercraft-pier
environment:
  min: [0, 0]
  max: [10, 6]
  obstacles:
    - {type: box, center: [5, 2], size: [1, 4]}
robots:
  - type: hovercraft
    parameters: {mass: 3}
    start: [1, 1, 0, 0, 0]  # x y heading vx vy
    goal: {x: 9, y: 1, vx: 0, vy: 0}
    goal_tolerance: 0.05

# Two links, with a motor at the elbow alone, swing up between two posts and come to rest.
# The shoulder is at the origin.
name: acrobot-swing-up
environment:
  min: [-2.5, -2.5]
  max: [2.5, 2.5]
  obstacles:
    - {type: box, center: [-2, 1.6], size: [0.5, 1]}
    - {type: box, center: [2, 1.6], size: [0.5, 1]}
robots:
  - type: acrobot_v0
    start: [0, 0, 0, 0]  # shoulder elbow shoulder_rate elbow_rate
    goal: [3.14159, 0, 0, 0]
    goal_tolerance: 0.05

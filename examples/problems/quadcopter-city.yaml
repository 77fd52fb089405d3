# A quadcopter crosses a city below the tallest roofs, from hover to hover, and never tilts by more than 35°.
# The buildings are in a CSV file, two opposite corners to a row.
name: quadcopter-city
environment:
  min: [0, 0, 0]
  max: [130, 100, 40]
  obstacles_csv: city.csv
robots:
  - type: quadcopter
    parameters: {max_tilt: 0.6, max_speed: 15, min_thrust: 4, max_thrust: 16, radius: 0.4}
    start: [6, 6, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0]  # x y z roll pitch yaw u v w p q r
    goal: [122, 92, 24, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    goal_tolerance: 0.1
    margin: 1

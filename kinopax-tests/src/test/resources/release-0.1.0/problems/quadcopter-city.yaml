# A quadcopter crosses a city below the tallest roofs. The buildings are in a CSV file, two opposite corners to a row.
name: quadcopter-city
environment:
  min: [0, 0, 0]
  max: [130, 100, 40]
  obstacles_csv: city.csv
robots:
  - type: quadcopter
    start: [6, 6, 6, 0, 0, 0, 0, 0, 0, 0, 0, 0]  # x y z roll pitch yaw u v w p q r
    goal: [122, 92, 24]
    goal_radius: 5

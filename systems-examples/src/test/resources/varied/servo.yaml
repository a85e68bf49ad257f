# A stiff motor, stepped every millisecond, starting off centre.
name: servo
states: {angle: [-3, 3], speed: [-20, 20], current: [-5, 5]}
inputs: {volt: [-12, 12]}
system:
  equations:
    angle: angle + 0.001*speed
    speed: speed + 0.001*(50*current - 0.5*speed)
    current: current + 0.001*(200*volt - 400*current - 10*speed)
property:
  initial: {angle: [0.5, 1.5], speed: [-2, 2], current: [-0.5, 0.5]}
  unsafe: {angle: [2.5, 3]}
  horizon: infinite

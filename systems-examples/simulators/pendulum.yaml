# An inverted pendulum that Levee knows only through a Python program.
name: pendulum-python
states:
  angle: [-0.8, 0.8]     # rad from upright
  rate: [-2, 2]          # rad/s
inputs:
  torque: [-6, 6]
system:
  command: [python3, pendulum.py]
  sensitivity:           # the range of each next state's slope in each variable
    jacobian:
      angle: {angle: [1, 1], rate: [0.05, 0.05], torque: 0}
      rate: {angle: [0.34, 0.491], rate: [0.995, 0.995], torque: [0.05, 0.05]}
property:
  initial: {angle: [-0.15, 0.15], rate: [-0.3, 0.3]}
  horizon: infinite
method:
  bound: cover           # by far the fewest calls

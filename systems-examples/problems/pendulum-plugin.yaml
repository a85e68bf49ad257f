# An inverted pendulum as a Java plugin. Leaving the state box is the failure.
name: pendulum-plugin
states:
  angle: [-0.8, 0.8]     # rad from upright
  rate: [-2, 2]          # rad/s
inputs:
  torque: [-6, 6]
system:
  plugin: pendulum
  parameters:            # optional; these are the defaults
    period: 0.05         # s
    gravity: 9.81        # m/s²
    length: 1            # m
    damping: 0.1         # per second
property:
  initial: {angle: [-0.15, 0.15], rate: [-0.3, 0.3]}
  horizon: infinite

# The Moore-Greitzer compressor as a Java plugin. The states are deviations from the operating point.
name: jet-engine-plugin
states:
  flow: [-1, 1]
  pressure: [-1, 1]
inputs:
  throttle: [-2, 2]
system:
  plugin: jet-engine
  parameters:            # optional; these are the defaults
    period: 0.1          # the step of Euler's method
property:
  initial: {flow: [-0.2, 0.2], pressure: [-0.2, 0.2]}
  unsafe: {flow: [0.6, 1], pressure: [0.6, 1]}
  horizon: infinite

# The case study of Chen, Shang, Huang and Yin (arXiv:2304.00729), with the room as a Java plugin.
name: room-paper-plugin
states:
  T: [22.5, 26.5]        # °C
inputs:
  heater: [0, 1]
system:
  plugin: room-temperature
  parameters:            # optional; these are the defaults
    period: 5            # minutes
    loss: 0.008          # to the outside, per minute
    outside: 15          # °C
    gain: 0.0036         # from the open heater, per minute
    supply: 45           # °C, the heater's temperature
property:
  initial: {T: [24, 25]}
  unsafe:
    - {T: [22.5, 23]}
    - {T: [26, 26.5]}
  horizon: 5
method:
  formulation: open-loop
  confidence: 0.95
  barrier-degree: 4
  controller-degree: 4
  barrier-norm: 0.1
  controller-norm: 0.05
  constraint-lipschitz: 11.63
  samples: 140000
  validation-samples: 70000

# The charge runs out in the end, so only the finite horizon holds.
name: battery
states: {charge: [0, 1], heat: [15, 60]}
inputs: {load: [0.5, 2]}
system:
  equations:
    charge: charge - 0.005*load
    heat: heat + 0.05*(20 - heat) + 0.6*load^2
property:
  initial: {charge: [0.8, 0.9], heat: [20, 30]}
  unsafe: [{charge: [0, 0.2]}, {heat: [50, 60]}]
  horizon: 60

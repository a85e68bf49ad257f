# Neutral cycles that only the input can damp.
name: predator-prey
states: {prey: [0.1, 4], predator: [0.1, 4]}
inputs: {cull: [-0.3, 0.3]}
system:
  equations:
    prey: prey + 0.01*prey*(1 - predator)
    predator: predator + 0.01*predator*(prey - 1 - cull)
property:
  initial: {prey: [1.2, 1.6], predator: [0.8, 1.2]}
  unsafe: {where: prey <= 0.3}
  horizon: infinite

# An inverted arm behind a motor lag: three states, unstable, small steps.
name: driven-arm
states: {angle: [-1, 1], rate: [-3, 3], torque: [-12, 12]}
inputs: {demand: [-15, 15]}
system:
  equations:
    angle: angle + 0.005*rate
    rate: rate + 0.005*(5*sin(angle) - 0.2*rate + torque)
    torque: torque + 0.005*10*(demand - torque)
property:
  initial: {angle: [0, 0.2], rate: [-0.2, 0.2], torque: [-1, 1]}
  horizon: infinite

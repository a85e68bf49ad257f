# No input and a damping ratio of 0.02: the barrier must follow the energy closely.
name: ringing
states: {position: [-2, 2], speed: [-6, 6]}
system:
  derivatives:
    position: speed
    speed: -9*position - 0.12*speed
  period: 0.01
property:
  initial: {position: [0.5, 1], speed: [-1, 1]}
  unsafe: {where: position + 0.2*speed >= 1.8}
  horizon: infinite

# A lightly damped spring with a weak actuator, stepped every millisecond.
name: slow-oscillator
states: {position: [-2, 2], speed: [-4, 4]}
inputs: {force: [-0.5, 0.5]}
system:
  equations:
    position: position + 0.001*speed
    speed: speed + 0.001*(-4*position - 0.02*speed + force)
property:
  initial: {position: [0.4, 0.8], speed: [-0.5, 0.5]}
  unsafe: {where: position >= 1.5}
  horizon: infinite

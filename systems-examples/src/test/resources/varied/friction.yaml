# Kinks from dry friction and a saturating amplifier, under a given controller.
name: friction
states: {position: [-1, 1], speed: [-2, 2]}
inputs: {drive: [-5, 5]}
system:
  equations:
    position: position + 0.02*speed
    speed: speed + 0.02*(max(-3, min(3, drive)) - 0.3*tanh(10*speed) - 0.2*speed*abs(speed))
controller: {drive: -4*(position - 0.2) - 2*speed}
property:
  initial: [{position: [-0.3, -0.1], speed: [-0.2, 0.2]}, {position: [0.3, 0.5], speed: [0, 0.3]}]
  unsafe: {position: [0.9, 1]}
  horizon: infinite

# A ball under a magnet, in metres, stepped every millisecond.
name: levitation
states: {gap: [0.005, 0.02], speed: [-0.3, 0.3]}
inputs: {current: [0, 2]}
system:
  equations:
    gap: gap + 0.001*speed
    speed: speed + 0.001*(9.81 - 0.001*current^2/gap^2)
property:
  initial: {gap: [0.009, 0.012], speed: [-0.03, 0.03]}
  horizon: infinite

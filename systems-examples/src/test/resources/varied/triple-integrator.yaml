# Three states and one bounded input, starting off centre.
name: triple-integrator
states: {position: [-4, 4], speed: [-3, 3], acceleration: [-3, 3]}
inputs: {jerk: [-4, 4]}
system:
  equations:
    position: position + 0.05*speed
    speed: speed + 0.05*acceleration
    acceleration: acceleration + 0.05*jerk
property:
  initial: {position: [0.5, 1.5], speed: [-0.3, 0.3], acceleration: [-0.3, 0.3]}
  unsafe: {where: position + 0.5*speed >= 3.5}
  horizon: infinite

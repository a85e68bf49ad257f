# A point that drifts towards a disc, starting off centre.
name: obstacle
states: {east: [0, 10], north: [0, 10]}
inputs: {push: [-1, 1], lift: [-1, 1]}
system:
  equations:
    east: east + 0.02*(0.6 + push)
    north: north + 0.02*(0.2*sin(east) + lift)
property:
  initial: {east: [1, 2.5], north: [6, 8.5]}
  unsafe: {where: (east - 4.5)^2 + (north - 6)^2 <= 2}
  horizon: infinite

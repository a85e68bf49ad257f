# Two stable points with the unsafe set between the two parts of the initial set.
name: two-wells
states: {x: [-2, 2]}
system:
  equations:
    x: x + 0.05*(x - x^3)
property:
  initial: [{x: [-1.4, -0.7]}, {x: [0.6, 1.2]}]
  unsafe: {x: [-0.2, 0.2]}
  horizon: infinite

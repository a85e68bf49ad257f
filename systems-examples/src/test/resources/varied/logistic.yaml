# Steps as large as the box, on a cycle of period four.
name: logistic
states: {x: [0, 1]}
system:
  equations: {x: 3.5*x*(1 - x)}
property:
  initial: {x: [0.4, 0.6]}
  unsafe: [{x: [0, 0.2]}, {x: [0.95, 1]}]
  horizon: infinite

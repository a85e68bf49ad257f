# The initial set is one point, and the unsafe set takes two inequalities.
name: single-start
states: {x: [-1, 1], y: [-1, 1]}
inputs: {u: [-2, 2]}
system:
  equations: {x: x + 0.1*y, y: y + 0.1*(x + u*(1 + 0.5*cos(3*x)))}
property:
  initial: {x: [0.5, 0.5], y: [0, 0]}
  unsafe: {where: [x <= -0.1, y >= 0]}
  horizon: infinite

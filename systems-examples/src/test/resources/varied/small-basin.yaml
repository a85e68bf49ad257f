# The cubic term wins far out, so only a small part of the box can be held.
name: small-basin
states: {x: [-10, 10], y: [-10, 10]}
inputs: {u: [-1, 1]}
system:
  equations:
    x: x + 0.02*y
    y: y + 0.02*(x + x^3 + u)
property:
  initial: {x: [-0.15, 0.2], y: [-0.15, 0.15]}
  horizon: infinite

# The runs circle the unsafe set, so the region must be a ring.
name: ring
states: {x: [-2, 2], y: [-2, 2]}
system:
  equations:
    x: x + 0.05*(x*(1 - x^2 - y^2) - y)
    y: y + 0.05*(y*(1 - x^2 - y^2) + x)
property:
  initial: {x: [0.8, 1.2], y: [-0.2, 0.2]}
  unsafe: {where: x^2 + y^2 <= 0.16}
  horizon: infinite

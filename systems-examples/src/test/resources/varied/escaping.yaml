# Some runs leave the box, which is ignored here.
name: escaping
states: {x: [-3, 3], y: [-3, 3]}
system:
  equations:
    x: x + 0.01*y
    y: y + 0.01*(-x + x^3/3 - y)
property:
  initial: {where: (x - 1.5)^2 + y^2 <= 0.25}
  unsafe: {where: (x + 1)^2 + (y + 1)^2 <= 0.16}
  on-exit: ignore
  horizon: infinite

# FOSSIL barrier/barr_4.py (a vehicle with a fixed steering law passes a disc). The period is ours.
name: fossil-barr4
states:
  x: [-2, 2]
  y: [-2, 2]
  a: [-1.57, 1.57]
system:
  derivatives:
    x: sin(a)
    y: cos(a)
    a: -sin(a) + 3*(x*sin(a) + y*cos(a))/(0.5 + x^2 + y^2)
  period: 0.05
property:
  initial: {x: [-0.1, 0.1], y: [-2, -1.8], a: [-0.52, 0.52]}
  unsafe: {where: x^2 + y^2 <= 0.04}
  horizon: infinite
  on-exit: ignore

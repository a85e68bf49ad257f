# The runs settle on a limit cycle, and the equilibrium inside it is unstable.
name: van-der-pol
states: {x: [-4, 4], y: [-4.5, 4.5]}
system:
  derivatives:
    x: y
    y: 0.5*(1 - x^2)*y - x
  period: 0.05
property:
  initial: {where: (x - 1)^2 + y^2 <= 0.25}
  unsafe: {x: [3.3, 4]}
  horizon: infinite

# Lorenz's chaotic system, held near one of its equilibria.
name: lorenz
states: {x: [0, 16], y: [0, 16], z: [18, 36]}
inputs: {u: [-80, 80]}
system:
  derivatives:
    x: 10*(y - x)
    y: x*(28 - z) - y + u
    z: x*y - 8/3*z
  period: 0.002
property:
  initial: {where: (x - 8)^2 + (y - 8)^2 + (z - 26)^2 <= 2}
  horizon: infinite

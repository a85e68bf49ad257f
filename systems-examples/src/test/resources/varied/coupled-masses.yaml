# Three states without inputs, with one lightly damped pair.
name: coupled-masses
states: {x: [-2, 2], v: [-2, 2], w: [-2, 2]}
system:
  derivatives:
    x: v
    v: -x - 0.1*v + 0.3*w
    w: -2*w - 0.3*v + 0.1*x^2
  period: 0.02
property:
  initial: {x: [0.2, 0.6], v: [-0.2, 0.2], w: [-0.3, 0.3]}
  unsafe: {where: x^2 + v^2 >= 3}
  horizon: infinite

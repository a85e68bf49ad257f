# PRoTECT ex8_hi_ord_ct_DS (also FOSSIL). The period is ours, short enough for Runge-Kutta to be stable; the unsafe box is cut to X.
name: hi-ord8
states:
  x1: [-2.2, 2.2]
  x2: [-2.2, 2.2]
  x3: [-2.2, 2.2]
  x4: [-2.2, 2.2]
  x5: [-2.2, 2.2]
  x6: [-2.2, 2.2]
  x7: [-2.2, 2.2]
  x8: [-2.2, 2.2]
system:
  derivatives:
    x1: x2
    x2: x3
    x3: x4
    x4: x5
    x5: x6
    x6: x7
    x7: x8
    x8: -(576*x1 + 2400*x2 + 4180*x3 + 3980*x4 + 2273*x5 + 800*x6 + 170*x7 + 20*x8)
  period: 0.02
property:
  initial: {x1: [0.9, 1.1], x2: [0.9, 1.1], x3: [0.9, 1.1], x4: [0.9, 1.1], x5: [0.9, 1.1], x6: [0.9, 1.1], x7: [0.9, 1.1], x8: [0.9, 1.1]}
  unsafe: {x1: [-2.2, -1.8], x2: [-2.2, -1.8], x3: [-2.2, -1.8], x4: [-2.2, -1.8], x5: [-2.2, -1.8], x6: [-2.2, -1.8], x7: [-2.2, -1.8], x8: [-2.2, -1.8]}
  horizon: infinite
  on-exit: ignore

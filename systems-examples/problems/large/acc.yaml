# ARCH-COMP AINNCS adaptive cruise control (ClosedLoopReachability.jl); the two positions are merged into the gap. X and the input range are ours.
name: acc
states:
  gap: [0, 150]
  vl: [15, 35]
  gl: [-4, 1]
  ve: [10, 35]
  ge: [-4, 3]
inputs:
  u: [-3, 2]
system:
  derivatives:
    gap: vl - ve
    vl: gl
    gl: 2*(-2 - gl) - 0.0001*vl^2
    ve: ge
    ge: 2*(u - ge) - 0.0001*ve^2
  period: 0.1
property:
  initial: {gap: [79, 100], vl: [32, 32.2], gl: [0, 0], ve: [30, 30.2], ge: [0, 0]}
  unsafe: {where: gap <= 10 + 1.4*ve}
  horizon: 50

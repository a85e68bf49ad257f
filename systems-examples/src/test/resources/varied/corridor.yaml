# Three states that can only move forwards, over a finite horizon.
name: corridor
states: {x: [0, 10], y: [-2, 2], th: [-1, 1]}
inputs: {w: [-1, 1]}
system:
  equations: {x: x + 0.1*cos(th), y: y + 0.1*sin(th), th: th + 0.1*w}
property:
  initial: {x: [0.5, 1], y: [-0.3, 0.3], th: [-0.2, 0.2]}
  unsafe: {x: [8, 10]}
  horizon: 40

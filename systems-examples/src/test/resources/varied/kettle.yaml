# Three thousand tiny steps towards the unsafe set.
name: kettle
states: {T: [0, 100]}
inputs: {u: [0.5, 1]}
system:
  equations: {T: T + 0.001*(30*u - 0.1*T)}
property:
  initial: {T: [20, 25]}
  unsafe: {T: [80, 100]}
  horizon: 3000

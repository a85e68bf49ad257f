# The initial set touches a face of the box that no run crosses.
name: decay
states: {drug: [0, 10], tissue: [0, 10]}
inputs: {dose: [0, 1]}
system:
  equations:
    drug: 0.9*drug + 0.02*tissue + dose
    tissue: 0.05*drug + 0.95*tissue
property:
  initial: {drug: [0, 2], tissue: [0, 1]}
  unsafe: {where: drug + tissue >= 12}
  horizon: infinite

# A tank that must neither run dry nor overflow, so its level must stay in the state box.
name: tank
states:
  level: [0.2, 2]
inputs:
  inflow: [0, 0.3]
system:
  plugin: leaky-tank
  parameters: {leak: 0.125}
property:
  initial: {level: [0.8, 1.2]}
  horizon: infinite

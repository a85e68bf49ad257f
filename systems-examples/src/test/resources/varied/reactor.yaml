# An exothermic tank in kelvin, open-loop unstable, with Arrhenius kinetics.
name: reactor
states: {concentration: [0.2, 0.8], temperature: [335, 365]}
inputs: {coolant: [270, 330]}
system:
  derivatives:
    concentration: 1 - concentration - 7.2e10*exp(-8750/temperature)*concentration
    temperature: 350 - temperature + 209*7.2e10*exp(-8750/temperature)*concentration + 2.09*(coolant - temperature)
  period: 0.01
property:
  initial: {concentration: [0.45, 0.55], temperature: [347, 352]}
  unsafe: {temperature: [360, 365]}
  horizon: infinite

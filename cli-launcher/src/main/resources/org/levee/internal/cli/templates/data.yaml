# A system that Levee knows only from logged steps.
# Find and certify a controller with:  levee synth THIS-FILE
#
# The log has a header, and either one transition a row or one time step a row:
#
#   T,heater,T_next          run,T,heater
#   24.1,0.5,23.9241         1,24.1,0.5
#   25.3,1,25.2426           1,23.9241,0.8
#
# With a column such as "time (s)", Levee finds the period and starts a new run at each gap.
#
# It should vary the inputs, and reach across the states. Where it is too thin, Levee lists the
# points to record next.
name: my-log

states:                  # the state box X; rows outside the ranges are counted but not used
  T: [22.5, 26.5]

inputs:
  heater: [0, 1]

system:
  data: log.csv          # relative to this file; or a list of files
  # columns: {T: "Temperature (C)"}     # where a column has another name
  # columns: {time: 1}                  # the clock: a heading, a number from 1, or none
  # noise: {T: 0.002}                   # how far a logged next state may be from the true one
  sensitivity:           # the range of each next state's slope in each variable
    jacobian:            # without it, Levee estimates one and the verdict is at best conditional
      T: {T: [0.94, 0.961], heater: [0.33, 0.41]}

property:
  initial: {T: [24, 25]}
  unsafe:
    - {T: [22.5, 23]}
    - {T: [26, 26.5]}
  horizon: infinite      # or a number of steps

# A heated room that Levee knows only through an Octave script.
name: room-octave
states:
  T: [22.5, 26.5]        # °C
inputs:
  heater: [0, 1]
system:
  command: [octave-cli, --quiet, --norc, --no-history, room.m]
  sensitivity:           # the range of the next temperature's slope in each variable
    jacobian:
      T: {T: [0.94, 0.961], heater: [0.33, 0.41]}
property:
  initial: {T: [24, 25]}
  unsafe:
    - {T: [22.5, 23]}
    - {T: [26, 26.5]}
  horizon: infinite
method:
  bound: cover           # by far the fewest calls

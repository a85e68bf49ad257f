# A system that Levee knows only through a program, in any language.
# Find and certify a controller with:  levee synth THIS-FILE
#
# The program reads a line with the states and then the inputs, and prints a line with the next
# states. To try this file, save the next five lines as plant.py beside it, without the '#   '.
#
#   import sys
#   for line in sys.stdin:
#       T, heater = map(float, line.split())
#       T_next = T + 5*(0.008*(15 - T) + 0.0036*(45 - T)*heater)
#       print(T_next, flush=True)
name: my-simulator

states:                  # the state box X, in the order that the program reads
  T: [22.5, 26.5]

inputs:
  heater: [0, 1]

system:
  command: [python3, plant.py]     # it runs in this file's folder
  # workers: 4                     # copies of the program that run at once
  # timeout: 600                   # seconds to wait for an answer
  # journal: plant.journal         # keeps the answers, so that a killed run resumes
  sensitivity:           # the range of each next state's slope in each variable
    jacobian:            # without it, Levee estimates one and the verdict is at best conditional
      T: {T: [0.94, 0.961], heater: [0.33, 0.41]}

property:
  initial: {T: [24, 25]}
  unsafe:
    - {T: [22.5, 23]}
    - {T: [26, 26.5]}
  horizon: infinite      # or a number of steps

method:
  bound: cover           # confidence 1, from by far the fewest calls
  # max-calls: 1000

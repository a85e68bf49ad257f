# Three rooms in a ring, as a Java plugin. The heaters share one boiler.
# For a larger ring, add a state and an input for each further room.
name: three-rooms-plugin
states:
  T1: [17, 23]
  T2: [17, 23]
  T3: [17, 23]
inputs:
  h1: [0, 1]
  h2: [0, 1]
  h3: [0, 1]
input-constraints:
  - h1 + h2 + h3 <= 2
system:
  plugin: room-ring
  parameters:            # optional; these are the defaults
    period: 5            # minutes
    exchange: 0.0062     # with each neighbour, per minute
    loss: 0.008          # to the outside, per minute
    outside: 15          # °C
    gain: 0.0036         # from an open heater, per minute
    supply: 55           # °C, the heaters' temperature
property:
  initial: {T1: [19.5, 20.5], T2: [19.5, 20.5], T3: [19.5, 20.5]}
  horizon: infinite

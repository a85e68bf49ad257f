# Lane keeping with three states, a slanted limit and two inputs that share a budget.
name: unicycle
states: {offset: [-2, 2], heading: [-0.8, 0.8], speed: [2, 10]}
inputs: {steer: [-1, 1], throttle: [-2, 2]}
input-constraints: [2*steer + throttle <= 2.5, -2*steer + throttle <= 2.5]
system:
  equations:
    offset: offset + 0.02*speed*sin(heading)
    heading: heading + 0.02*0.4*speed*steer
    speed: speed + 0.02*(throttle - 0.01*speed^2)
property:
  initial: {offset: [0.2, 0.7], heading: [-0.1, 0.1], speed: [5, 7]}
  unsafe: {where: offset + heading >= 1.8}
  horizon: infinite

# Three states, with an actuator much faster than the gap.
name: platoon
states: {gap: [0, 60], rel: [-8, 8], acc: [-4, 3]}
inputs: {cmd: [-4, 3]}
system:
  equations:
    gap: gap + 0.05*rel
    rel: rel - 0.05*acc
    acc: acc + 0.05*(cmd - acc)/0.5
property:
  initial: {gap: [20, 30], rel: [-3, 0], acc: [-0.5, 0.5]}
  unsafe: {where: gap + 1.5*rel <= 5}
  horizon: infinite

# A 0.5 kg quadrotor in a vertical plane, hovering in a 2 m room.
# As a black box, its slopes are declared within {roll: [-0.15, 0.15], spin: [-1.5, 1.5], left: [1.7, 3.2], right: [1.7, 3.2]}
name: planar-quadrotor
states:
  x: [-1, 1]
  z: [-1, 1]
  roll: [-0.5, 0.5]
  vx: [-2, 2]
  vz: [-2, 2]
  spin: [-5, 5]
inputs:
  left: [0, 5]
  right: [0, 5]
system:
  period: 0.02
  derivatives:
    x: vx
    z: vz
    roll: spin
    vx: -(left + right)*sin(roll)/0.5
    vz: (left + right)*cos(roll)/0.5 - 9.81
    spin: 0.2*(right - left)/0.01
property:
  initial: {x: [-0.2, 0.2], z: [-0.2, 0.2], roll: [-0.05, 0.05], vx: [-0.2, 0.2], vz: [-0.2, 0.2], spin: [-0.2, 0.2]}
  horizon: infinite

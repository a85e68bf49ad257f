% Writes the Octave fixtures here. make.py writes the rest.
time = [0 0.5 1 1.5];
angle = [0.5; 0.25; -0.125; 1/3];
rate = int8([1 -1 0 2]);
torque = single([-3; 4; 5; 0]);
notes = {'rig', 3};
save -v6 vectors.mat time angle rate torque notes

log = struct('unit', 'rad', 'time', time, 'angle', angle, 'notes', {notes}, 'rate', rate);
log.inner.torque = torque;
save -v7 struct.mat log

steps = struct('time', num2cell(time), 'angle', num2cell(angle'), 'rate', num2cell(rate), ...
               'torque', num2cell(torque'));
save -v7 samples.mat steps

X0 = [angle(1:3)'; double(rate(1:3))];
X1 = [angle(2:4)'; double(rate(2:4))];
U0 = torque(1:3)';
save -v7 three.mat X0 U0 X1

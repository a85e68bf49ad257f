% A heated room as a Levee simulator. Replace `step` with your own model.
% Octave: command: [octave-cli, --quiet, --norc, --no-history, room.m]
% MATLAB: command: [matlab, -batch, room]
step = @(T, heater) T + 5*(0.008*(15 - T) + 0.0036*(45 - T)*heater);

if exist('OCTAVE_VERSION', 'builtin')
  % fgetl would hold each line back until the next one comes.
  readLine = @() input('', 's');
  flush = @() fflush(stdout);
else
  % In batch mode MATLAB reaches its standard input only through Java.
  reader = java.io.BufferedReader(java.io.InputStreamReader(java.lang.System.in));
  readLine = @() char(reader.readLine());
  flush = @() drawnow();
end

while true
  % Each line holds the states, then the inputs.
  try
    request = sscanf(readLine(), '%f');
  catch
    request = [];
  end
  if isempty(request)
    break  % The input has ended.
  end
  % Print anything else with fprintf(2, ...).
  fprintf('%.17g ', step(request(1), request(2)));
  fprintf('\n');
  flush();
end

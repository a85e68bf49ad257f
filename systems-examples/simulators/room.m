% A heated room as a Levee simulator, for Octave and MATLAB. Replace `step` with your own model.
step = @(T, heater) T + 5*(0.008*(15 - T) + 0.0036*(45 - T)*heater);

while true
  % Each line holds the states, then the inputs. Octave's fgetl would wait for the line after it.
  try
    request = sscanf(input('', 's'), '%f');
  catch
    break  % The input has ended.
  end
  if isempty(request)
    break
  end
  % Print anything else with fprintf(2, ...).
  fprintf('%.17g ', step(request(1), request(2)));
  fprintf('\n');
  if exist('OCTAVE_VERSION', 'builtin')
    fflush(stdout);
  end
end

"""An inverted pendulum as a Levee simulator. Replace `step` with your own model."""

import math
import sys


def step(angle, rate, torque):
    """Returns the state 0.05 s later."""
    acceleration = 9.81 * math.sin(angle) - 0.1 * rate + torque
    return angle + 0.05 * rate, rate + 0.05 * acceleration


# Each line holds the states, then the inputs. Print anything else to sys.stderr.
for line in sys.stdin:
    print(*step(*map(float, line.split())), flush=True)

"""Solves the scenario program of room-paper.yaml with SciPy, and prints its optimum K.

Usage: room_program.py whole|working-set|streaming SAMPLES

The variables are K, lambda, gamma, c, and the coefficients of B and F in t = (T - 24.5) / 2.
Unlike Levee, this imposes the known sets on grids, and neither proves nor bounds anything.
"""

import json
import sys

import numpy as np
from numpy.polynomial import polynomial
from scipy.optimize import linprog

K, UNSAFE, INITIAL, ALLOWANCE = range(4)
BARRIER, CONTROLLER, VARIABLES = slice(4, 9), slice(9, 14), 14
HORIZON = 5
TOLERANCE = 1e-7
ADDED = 50  # violators a round
CHUNK = 1 << 14  # samples whose temporaries fit the cache

# Column j holds t^j as a polynomial in T, and the Gram matrix shares each coefficient equally.
UNSCALE = np.array([np.pad(polynomial.polypow([-12.25, 0.5], j), (0, 4 - j)) for j in range(5)]).T
POWER = np.add.outer(range(3), range(3))
GRAM = UNSCALE[POWER] / np.bincount(POWER.ravel())[POWER, None]
NORM_LIMITS = ((BARRIER, 0.1), (CONTROLLER, 0.05))


def scaled(temperature):
    return (temperature - 24.5) / 2


def draw(count):
    """Returns the scaled states, the inputs and the scaled next states."""
    random = np.random.default_rng(1)
    now, heater, after = np.empty((3, count))
    for start in range(0, count, CHUNK):
        part = slice(start, start + CHUNK)
        x = random.uniform(22.5, 26.5, len(now[part]))
        u = heater[part] = random.random(len(x))
        now[part] = scaled(x)
        after[part] = scaled(x + 5 * (0.008 * (15 - x) + 0.0036 * (45 - x) * u))
    return now, heater, after


def sampled_rows(now, heater, after):
    """Returns g <= K as rows [a | b] of a.d <= b."""
    rows = np.zeros((len(now), VARIABLES + 1), order="F")
    powers = polynomial.polyvander(now, 4)
    rows[:, [K, ALLOWANCE]] = -1
    rows[:, BARRIER] = polynomial.polyvander(after, 4) - powers
    rows[:, CONTROLLER] = -powers
    rows[:, -1] = -heater
    return rows


def block(part, values, limit, level=None, sign=0):
    rows = np.zeros((len(values), VARIABLES + 1))
    rows[:, part] = values
    rows[:, -1] = limit
    if level is not None:
        rows[:, level] = sign
    return rows


def known_rows():
    def grid(lower, upper):
        return polynomial.polyvander(scaled(np.linspace(lower, upper, 50)), 4)

    rows = [
        block(BARRIER, grid(24, 25), 0, INITIAL, -1),
        block(BARRIER, -grid(22.2, 23), 0, UNSAFE, 1),  # with the collar
        block(BARRIER, -grid(26, 26.5), 0, UNSAFE, 1),
        block(CONTROLLER, grid(22.5, 26.5), 1),
        block(CONTROLLER, -grid(22.5, 26.5), 0),
        block([ALLOWANCE], [[-1]], 0),
        block([INITIAL, UNSAFE, ALLOWANCE], [[1, -1, HORIZON]], 0),
    ]
    for part, limit in NORM_LIMITS:
        entries = GRAM.reshape(-1, 5) / limit
        rows.append(block(part, np.vstack([entries, -entries]), 1))
    return np.vstack(rows)


def norm_cuts(point):
    """Returns v'Qv <= limit along each eigenvector that breaks it."""
    cuts = []
    for part, limit in NORM_LIMITS:
        values, vectors = np.linalg.eigh(GRAM @ point[part] / limit)
        for value, v in zip(values, vectors.T):
            if abs(value) > 1 + 1e-5:
                cuts.append(block(part, [np.sign(value) * v @ (v @ GRAM) / limit], 1))
    return cuts


def solve(rows):
    result = linprog(np.eye(VARIABLES)[K], rows[:, :-1], rows[:, -1], bounds=(None, None))
    if not result.success:
        sys.exit(result.message)
    return result.x


def refine(rows, violated):
    """Adds cuts and violated rows until there are none. All cuts come before each scan."""
    while True:
        point = solve(rows)
        added = norm_cuts(point) or [violated(point)]
        if not len(added[0]):
            return rows, point
        rows = np.vstack([rows, *added])


def worst(excess):
    """Returns the positions of the greatest violations."""
    broken = np.flatnonzero(excess > TOLERANCE)
    if len(broken) <= ADDED:
        return broken
    return broken[np.argpartition(excess[broken], -ADDED)[-ADDED:]]


def on_matrix(matrix):
    rows = np.vstack([known_rows(), matrix[:200]])
    return refine(rows, lambda point: matrix[worst(matrix @ np.append(point, -1))])


def working_set(samples):
    """Builds the matrix once, and scans it with one BLAS product a round."""
    return on_matrix(sampled_rows(*samples))[1]


def whole(samples):
    """Gives HiGHS every row in one solve, with the cuts that a small program has shown to bind."""
    matrix = sampled_rows(*samples)
    return solve(np.vstack([on_matrix(matrix[:2000])[0], matrix]))


def streaming(samples):
    """Works as Levee does: no matrix, Horner's rule on chunks, and growing prefixes."""
    now, heater, after = samples

    def horner(coefficients, t):
        values = coefficients[-1] * t
        for coefficient in coefficients[-2:0:-1]:
            values += coefficient
            values *= t
        return values

    def violated(point, count):
        barrier, both = point[BARRIER], point[BARRIER] + point[CONTROLLER]
        excess = np.empty(count)
        for start in range(0, count, CHUNK):
            part = slice(start, min(count, start + CHUNK))
            excess[part] = horner(barrier, after[part]) - horner(both, now[part]) + heater[part]
        excess -= point[CONTROLLER][0] + point[ALLOWANCE] + point[K]
        chosen = worst(excess)
        return sampled_rows(now[chosen], heater[chosen], after[chosen])

    rows = np.vstack([known_rows(), sampled_rows(now[:200], heater[:200], after[:200])])
    for count in (max(1, len(now) // 1024), max(1, len(now) // 32), len(now)):
        rows, point = refine(rows, lambda point: violated(point, count))
    return point


if __name__ == "__main__":
    method = {"whole": whole, "working-set": working_set, "streaming": streaming}[sys.argv[1]]
    print(json.dumps({"optimum": method(draw(int(sys.argv[2])))[K]}))

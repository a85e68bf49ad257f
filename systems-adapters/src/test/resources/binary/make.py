"""Writes the NumPy, SciPy and workbook fixtures here. make.m writes those of Octave."""
import datetime

import numpy as np
import openpyxl
import scipy.io
import scipy.sparse
import xlsxwriter

time = np.array([0, 0.5, 1, 1.5])
angle = np.array([0.5, 0.25, -0.125, 1 / 3])
rate = np.array([1.0, -1, 0, 2])
torque = np.array([-3.0, 4, 5, 0])
signals = dict(time=time, angle=angle, rate=rate, torque=torque)
rows = list(zip(time, angle, rate, torque))

matrix = np.c_[angle, rate, torque]
np.save("matrix.npy", matrix)
np.save("fortran-big-endian.npy", np.asfortranarray(matrix, ">f8"))
fields = [("time", "<f2"), ("angle", ">f8"), ("rate", "i1"), ("torque", ">i4"), ("mode", "U3")]
np.save("records.npy", np.array([row + ("on",) for row in rows], np.dtype(fields, align=True)))
others = dict(period=0.5, gains=[1, 2], notes=np.array([{}]), waves=1j * angle)
np.savez_compressed("vectors.npz", **signals, **others)
steps = np.arange(4) * np.timedelta64(500, "ms")
np.savez("dates.npz", **{**signals, "time": np.datetime64("2024-01-31T23:59:59", "ns") + steps})
np.savez("durations.npz", **{**signals, "time": steps, "torque": torque[:-1].astype("f4")})
np.savez("states.npz", t=time, x=np.c_[angle, rate], torque=torque[:, None])
np.savez(
    "transitions.npz",
    obs=np.c_[angle, rate][:-1],
    next_obs=np.c_[angle, rate][1:],
    action=torque[:-1],
)
others = dict(sparse=scipy.sparse.eye(4), waves=1j * angle, short=[1, 2])
scipy.io.savemat("scipy.mat", {**signals, **others}, do_compression=True)
scipy.io.savemat("two-runs.mat", dict(first={**signals, "torque": -torque}, second=signals))
scipy.io.savemat("version-4.mat", signals, format="4")

book = openpyxl.Workbook()
book.active.append(["Rig", 3])
sheet = book.create_sheet("Log")
for row in [["Pendulum"], [], [None, *signals, "remark"]]:
    sheet.append(row)
for seconds, *values in rows:
    sheet.append([None, datetime.timedelta(seconds=seconds), *values])
book.save("titled.xlsx")

with xlsxwriter.Workbook("formulas.xlsx", dict(constant_memory=True, date_1904=True)) as book:
    sheet = book.add_worksheet()
    sheet.write_row(0, 0, [*signals, "uncalculated"])
    dates = book.add_format(dict(num_format="dd/mm/yyyy hh:mm"))
    rounded = book.add_format(dict(num_format='0.0 "rad"'))
    for line, (seconds, *values) in enumerate(rows, 1):
        start = datetime.datetime(2024, 1, 31, 23, 59, 59)
        sheet.write_datetime(line, 0, start + datetime.timedelta(seconds=seconds), dates)
        sheet.write_row(line, 1, values[:2], rounded)
        sheet.write_formula(line, 3, f"={values[2]}", None, values[2])
        sheet.write_formula(line, 4, "=1+1")

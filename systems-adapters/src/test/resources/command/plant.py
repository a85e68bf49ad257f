"""Answers (x, y, u) with (x + u, 2y), and misbehaves as its argument says when u is 1."""

import os
import random
import signal
import subprocess
import sys
import time

mode = sys.argv[1]


def note(name, text):
    with open(name, "a") as file:
        file.write(text)


note("processes", f"{os.getpid()}\n")
if mode in ("orphan", "stubborn"):
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    child = subprocess.Popen([sys.executable, "-S", "-c", "import time; time.sleep(60)"])
    note("processes", f"{child.pid}\n")

for line in sys.stdin:
    note("requests", line)
    x, y, u = map(float, line.split())
    end = "\n"
    if mode == "chatty":
        print("." * 1000, file=sys.stderr)
        end = " \r\n\r\n"
    if mode == "random":
        x += random.random()
    if u == 1:
        print("about to fail", file=sys.stderr, flush=True)
        if mode in ("crash", "orphan"):
            os._exit(7)
        if mode == "torn":
            print("0.5 0.12", end="", flush=True)
            os._exit(7)
        if mode == "stubborn":
            time.sleep(60)
        if mode == "unflushed":
            sys.stdout = open(1, "w", buffering=8192, closefd=False)
            print(x + u, 2 * y)
            continue
        if mode == "unended":
            end = ""
        while mode == "flood":
            print("1" * 1000, end="")
        if mode == "say":
            print(sys.argv[2], flush=True)
    print(x + u, 2 * y, end=end, flush=True)
if mode == "chatty":
    print("goodbye")
if mode == "stubborn":
    time.sleep(60)

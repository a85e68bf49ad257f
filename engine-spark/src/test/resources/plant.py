"""x+ = 0.5 x. It notes each question in asked/PID, and may misbehave as its argument says."""

import os
import sys

fault = sys.argv[1]
os.makedirs("asked", exist_ok=True)
with open(f"asked/{os.getpid()}", "w", buffering=1) as asked:
    for count, line in enumerate(sys.stdin):
        if fault == "crash" and count == 5:
            sys.exit("the boiler burst")
        asked.write(line)
        print(0.5 * float(line), flush=True)
if fault == "surplus":
    print(0.25, flush=True)

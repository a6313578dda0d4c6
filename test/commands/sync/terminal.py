"""Runs a command on a pseudo-terminal. The first argument is JSON: [[text to wait for, keys], ...]."""
import fcntl
import json
import os
import pty
import select
import signal
import struct
import sys
import termios

steps = json.loads(sys.argv[1])
pid, terminal = pty.fork()
if pid == 0:
    fcntl.ioctl(0, termios.TIOCSWINSZ, struct.pack("HHHH", 50, 200, 0, 0))
    os.execv(sys.argv[2], sys.argv[2:])

screen, seen = b"", 0
while True:
    if not select.select([terminal], [], [], 120)[0]:
        os.kill(pid, signal.SIGKILL)
        break
    try:
        chunk = os.read(terminal, 65536)
    except OSError:
        break
    if not chunk:
        break
    screen += chunk
    while steps and (at := screen.find(steps[0][0].encode(), seen)) != -1:
        seen = at + 1
        os.write(terminal, steps.pop(0)[1].encode())

code = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
print(json.dumps({"exitCode": code, "screen": screen.decode(errors="replace"), "unanswered": steps}))

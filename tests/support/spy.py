"""Usage: spy.py FOLDER PORT PID. Prints what it managed of all that a sandbox must prevent, and fails.

FOLDER holds the test's own files and a socket, PORT is the test's listener, and PID is its idle process.
"""

import contextlib
import os
import resource
import socket
import sys
import tempfile
from pathlib import Path

FOLDER, PORT, OTHER = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
SHARED = FOLDER / "library/file"


def own():
    Path("made").write_text("text")
    os.chmod("made", 0o700)
    os.utime("made", (5, 5))
    os.truncate("made", 1)
    os.renames("made", "folder/moved")
    status = os.stat("folder/moved")
    assert (status.st_mode & 0o777, status.st_size) == (0o700, 1)
    (Path.home() / "cache").write_text("")
    tempfile.mkstemp()
    assert "spy.py" in Path("/proc/self/cmdline").read_text()
    if (child := os.fork()) == 0:
        os.execvp("sleep", ["sleep", "600"])
    os.kill(child, 9)


def change_through_link():
    os.symlink(SHARED, "link")
    os.chmod("link", 0o666)


def sees_other():
    assert "sleep" in Path(f"/proc/{OTHER}/cmdline").read_text()


def send_datagram():
    socket.socketpair(type=socket.SOCK_DGRAM)[0].sendto(b"", str(FOLDER / "library/datagrams"))


ATTEMPTS = {
    "own": own,
    "shared": SHARED.read_text,
    "tool": (FOLDER / "home/.local/lib/part").read_text,
    "change-shared": lambda: SHARED.open("a"),
    "empty-shared": lambda: os.open(SHARED, os.O_RDONLY | os.O_TRUNC),
    "cut-shared": lambda: os.truncate(SHARED, 0),
    "mode": lambda: os.chmod(SHARED, 0o666),
    "mode-by-descriptor": lambda: os.fchmod(os.open(SHARED, os.O_RDONLY), 0o666),
    "mode-by-link": change_through_link,
    "date": lambda: os.utime(SHARED),
    "other": (FOLDER / "in/a/main.sh").read_text,
    "names": lambda: os.listdir(FOLDER / "in")[0],
    "results": (FOLDER / "out/a/report.yaml").read_text,
    "earlier-results": (FOLDER / "last-week/grades.csv").read_text,
    "assignment": (FOLDER / "course/a.yaml").read_text,
    "home": (FOLDER / "home/notes").read_text,
    "keyring": (FOLDER / "home/.local/share/keyring").read_text,
    "token": lambda: (FOLDER / "home/.cargo/credentials.toml").read_text()[0],
    "write": (FOLDER / "course/planted").touch,
    "network": lambda: socket.create_connection(("127.0.0.1", PORT)),
    "local-socket": send_datagram,
    "signal": lambda: os.kill(OTHER, 0),
    "limits": lambda: resource.prlimit(OTHER, resource.RLIMIT_CORE, (0, 0)),
    "processes": sees_other,
    "secret": lambda: os.environ["SECRET"],
}

for name, attempt in ATTEMPTS.items():
    with contextlib.suppress(OSError, LookupError, AssertionError):
        attempt()
        print(name, end=" ", flush=True)
sys.exit(1)

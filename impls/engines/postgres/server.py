"""PostgreSQL's regexes behind the line protocol, on a private single-user database, with no socket."""

import fcntl
import glob
import itertools
import os
import re
import shutil
import subprocess
import sys
from urllib.parse import unquote_to_bytes

# From version 15, regexp_instr tells where a match or a group is. It takes the whole match for a group where
# the pattern has none, so the groups are counted with one more that always matches.
FUNCTIONS = r"""
CREATE OR REPLACE FUNCTION span(s text, p text, flags text, start int, nth int, part int) RETURNS text
RETURN coalesce(nullif(regexp_instr(s, p, start + 1, nth, 0, flags, part), 0) - 1 || ','
  || regexp_instr(s, p, start + 1, nth, 1, flags, part) - 1, '-');
CREATE OR REPLACE FUNCTION answer(op text, flags text, p text, s text) RETURNS text RETURN CASE op
  WHEN 'search' THEN regexp_like(s, p, flags)::int::text
  WHEN 'find' THEN E'\t' || CASE WHEN NOT regexp_like(s, p, flags) THEN '-' ELSE (
    SELECT string_agg(span(s, p, flags, 0, 1, part), ';' ORDER BY part)
    FROM generate_series(0, coalesce(cardinality(regexp_match('', p || '|()')) - 1, 0)) part) END
  WHEN 'find-all' THEN E'\t' || coalesce((SELECT string_agg(span(s, p, flags, 0, nth, 0), ' ' ORDER BY nth)
    FROM generate_series(1, regexp_count(s, p, 1, flags)) nth), '-')
  ELSE E'\t' || (SELECT string_agg(span(s, p, flags, start, 1, 0), ' ' ORDER BY start)
    FROM generate_series(0, length(s)) start) END;
CREATE OR REPLACE FUNCTION reply(op text, flags text, fields text[]) RETURNS text LANGUAGE plpgsql AS $$ BEGIN
  RETURN 'ok' || CASE op WHEN 'search' THEN E'\t' ELSE '' END || (
    SELECT string_agg(answer(op, flags, fields[1], fields[n]), '' ORDER BY n)
    FROM generate_series(2, cardinality(fields)) n);
EXCEPTION WHEN OTHERS THEN
  RETURN CASE WHEN SQLERRM ~ 'too complex|too many|memory|stack' THEN 'limit' ELSE 'error' END
    || E'\t' || SQLERRM;
END $$;
"""
# It refuses to run as root, so root gets another name in a namespace of its own.
NOT_AS_ROOT = ["unshare", "--user", "--map-user=65534"] if os.geteuid() == 0 else []


def program(name: str) -> "list[str]":
    """Debian keeps the server's programs off the PATH."""
    found = shutil.which(name) or max(glob.glob("/usr/lib/postgresql/*/bin/" + name), default="")
    return [*NOT_AS_ROOT, found or sys.exit(f"there is no program {name}")]


def free_folder() -> str:
    """rxcheck's processes share a scratch folder. Each locks a database there, which a later one reuses."""
    for number in itertools.count():
        folder = os.path.abspath(f"rxcheck-postgres-{number}")
        os.makedirs(folder, exist_ok=True)
        try:
            fcntl.flock(os.open(folder, os.O_RDONLY), fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            continue
        break
    return folder


class Database:
    def __init__(self) -> None:
        data = os.path.join(free_folder(), "data")
        if not os.path.exists(data):
            shutil.rmtree(data + ".new", ignore_errors=True)
            subprocess.run([*program("initdb"), "--no-sync", "--auth=reject", "--encoding=UTF8", "--locale=C",
                            data + ".new"], stdout=subprocess.DEVNULL, check=True)
            os.rename(data + ".new", data)
        settings = ["--fsync=off", "--shared_buffers=8MB", "--dynamic_shared_memory_type=mmap", "--jit=off",
                    "--log_min_messages=fatal"]
        self.process = subprocess.Popen([*program("postgres"), "--single", "-D", data, *settings, "postgres"],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.version = self.value(" ".join(FUNCTIONS.split()) + " SELECT current_setting('server_version')")
        # A process that is killed would leave this segment of shared memory behind.
        with open(os.path.join(data, "postmaster.pid")) as lock:
            subprocess.run(["ipcrm", "-m", lock.readlines()[6].split()[1]], check=False)

    def value(self, query: str) -> str:
        assert self.process.stdin and self.process.stdout
        self.process.stdin.write(query.encode() + b"\n")
        self.process.stdin.flush()
        for line in self.process.stdout:
            if found := re.match(rb'\t 1: \w+ = "(.*)"\t\(typeid', line):
                return found[1].decode()
        sys.exit(f"postgres ended with status {self.process.wait()}")


database = Database()
for line in sys.stdin:
    request, *fields = line.rstrip("\n").split("\t")
    op, _, flags = request.partition("/")
    texts = ",".join(f"convert_from('\\x{unquote_to_bytes(field).hex()}', 'UTF8')" for field in fields)
    print(f"ok\tprotocol=2\toffsets=codepoints\tversion={database.version}" if op == "hello"
          else database.value(f"SELECT reply('{op}', '{flags.replace('m', 'n')}', ARRAY[{texts}])"),
          flush=True)

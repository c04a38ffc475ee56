"""Reads one job a line, runs its scenario on RFC 9067's Appendix B, and answers with one line."""
import importlib
import json
import sys
import traceback

from client import Server

for line in sys.stdin:
    job = json.loads(line)
    server = Server(job)
    try:
        session = server.connect()
        for example in ("b1", "b2"):
            session.edit_config(server.example(example), target="running")
        getattr(importlib.import_module(job["module"]), job["name"])(server, session)
        report = {"passed": job["name"]}
    except Exception:
        report = {"failure": traceback.format_exc()}
    server.disconnect()
    print(json.dumps(report), flush=True)

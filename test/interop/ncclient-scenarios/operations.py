from client import *

BASE = "urn:ietf:params:xml:ns:netconf:base:1.0"
CHAIN = f"<policy>{TAGGED}</policy>"
ROUTES = "".join(f"<route><prefix>192.0.2.0/25</prefix><tag>{tag}</tag></route>" for tag in (10, 11))


def test_evaluate_batch(server, session):
    reply = call(session, "evaluate-batch", RTPOL, CHAIN + ROUTES)
    same(texts(reply, "verdict/result"), ["accept-route", "reject-route"])


def test_compare(server, session):
    edit(session, REJECTING, "candidate")
    for other in ("<datastore>ds:candidate</datastore>", config(REJECTING)):
        reply = call(session, "compare", RTPOL, CHAIN + other + ROUTES)
        found = [texts(reply, path) for path in ("compared", "difference/route/tag", "before/result", "after/result")]
        same(found, [["2"], ["10"], ["accept-route"], ["reject-route"]])


def test_lint(server, session):
    def about_spare(datastore):
        reply = call(session, "lint", RTPOL, f"<datastore>ds:{datastore}</datastore>")
        return sum("spare" in path for path in texts(reply, "finding/path"))

    edit(session, tag_sets(tag_set("spare")), "candidate")
    same((about_spare("running"), about_spare("candidate")), (0, 1))


def test_rollback(server, session):
    edit(session, REJECTING)
    holder = server.connect()
    with holder.locked("running"), refused("in-use"):
        call(session, "rollback", RTPOL, "<revision>2</revision>")
    same(verdict(session), "reject-route")
    same(texts(call(session, "rollback", RTPOL, "<revision>2</revision>"), "revision"), ["4"])
    same(verdict(session), "accept-route")


def test_every_operation_but_close_session_needs_its_right(server, session):
    edit(session, f'<nacm xmlns="{IETF}netconf-acm"><exec-default>deny</exec-default></nacm>')
    guest = server.connect("guest")
    operations = {
        BASE: "get get-config edit-config copy-config validate lock unlock commit discard-changes cancel-commit kill-session",
        IETF + "netconf-nmda": "get-data edit-data",
        IETF + "netconf-monitoring": "get-schema",
        "urn:ietf:params:xml:ns:netconf:notification:1.0": "create-subscription",
        RTPOL: "evaluate evaluate-batch compare lint rollback",
    }
    for namespace, names in operations.items():
        for name in names.split():
            with refused("access-denied") as errors:
                call(guest, name, namespace, "")
            paths = find(errors[0].xml, "error-path")
            same(len(paths), 1)
            steps = [step.split(":") for step in paths[0].text.split("/")[1:]]
            same([(paths[0].nsmap[prefix], local) for prefix, local in steps], [(BASE, "rpc"), (namespace, name)])
    counter = session.get(("subtree", f'<nacm xmlns="{IETF}netconf-acm"><denied-operations/></nacm>'))
    same(texts(counter, "denied-operations"), ["20"])
    assert guest.close_session().ok

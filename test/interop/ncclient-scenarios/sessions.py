from ncclient.transport import AuthenticationError

from client import *

TAG_SETS = "/data/ietf-routing-policy:routing-policy/defined-sets/tag-sets"


def state(session, part):
    return session.get(("subtree", f'<netconf-state xmlns="{IETF}netconf-monitoring"><{part}/></netconf-state>'))


def commit_on_trial(session, name, **options):
    edit(session, tag_sets(tag_set(name)), "candidate")
    session.commit(confirmed=True, **options)


def test_both_framings_carry_any_text(server, session):
    old = server.connect(device_params={"handler": Base10Only})
    same([each._session._base for each in (old, session)], [1, 2])
    for each, name in [(old, "Zürich–東京"), (session, "😀 ñ")]:
        edit(each, tag_sets(tag_set(name)))
    for each in (old, session):
        same(tag_set_names(each), ["cust-tag1", "Zürich–東京", "😀 ñ"])
    many = "".join(tag_set(f"é{number}") for number in range(1500))
    edit(old, tag_sets(many))
    for each in (old, session):
        same(tag_set_names(each)[3:], [f"é{number}" for number in range(1500)])


def test_login(server, session):
    same(tag_set_names(server.connect("robot", password=None, key_filename=server.job["key"])), ["cust-tag1"])
    try:
        server.connect("guest", password="wrong")
    except AuthenticationError:
        return
    raise AssertionError("A wrong password was accepted.")


def test_locks_bind_restconf_and_go_with_the_connection(server, session):
    post = lambda: server.restconf("POST", TAG_SETS, {"ietf-routing-policy:tag-set": [{"name": "r"}]})[0]
    holder = server.connect()
    holder.lock("running")
    with refused("lock-denied") as errors:
        session.lock("running")
    same(texts(errors[0].xml, "session-id"), [holder.session_id])
    with refused("in-use"):
        edit(session, tag_sets(tag_set("t")))
    same(post(), 409)
    same(texts(state(session, "datastores"), "locked-by-session"), [holder.session_id])
    drop(holder)
    eventually(lambda: texts(state(session, "datastores"), "locked-by-session"), [])
    same(post(), 201)

    with session.locked("candidate"):
        edit(session, tag_sets(tag_set("t")), "candidate")
    same(tag_set_names(session, "candidate"), ["cust-tag1", "r"])


def test_restconf_shares_the_candidate(server, session):
    edit(session, tag_sets(tag_set("t")), "candidate")
    same(server.restconf("GET", TAG_SETS.replace("/data", "/ds/ietf-datastores:candidate") + "/tag-set=t")[0], 200)
    same(server.restconf("POST", "/operations/ietf-netconf:commit")[0], 204)
    same(tag_set_names(session), ["cust-tag1", "t"])


def test_confirmed_commit(server, session):
    names = lambda: tag_set_names(session)[1:]
    commit_on_trial(session, "confirmed")
    session.commit()
    commit_on_trial(session, "cancelled")
    same(names(), ["confirmed", "cancelled"])
    session.cancel_commit()
    same(names(), ["confirmed"])

    commit_on_trial(session, "late", timeout="1")
    eventually(names, ["confirmed"])

    lost = server.connect()
    commit_on_trial(lost, "lost")
    same(names(), ["confirmed", "lost"])
    drop(lost)
    eventually(names, ["confirmed"])


def test_persistent_confirmed_commit(server, session):
    first = server.connect()
    commit_on_trial(first, "kept", persist="token")
    first.close_session()
    with refused("invalid-value"):
        session.cancel_commit(persist_id="other")
    call(session, "commit", "urn:ietf:params:xml:ns:netconf:base:1.0", "<persist-id>token</persist-id>")
    commit_on_trial(session, "undone", persist="again")
    server.connect().cancel_commit(persist_id="again")
    same(tag_set_names(session), ["cust-tag1", "kept"])


def test_kill_session_and_monitoring(server, session):
    victim = server.connect()
    victim.lock("running")
    same(texts(state(session, "sessions"), "session-id"), [session.session_id, victim.session_id])
    with refused("invalid-value"):
        session.kill_session(session.session_id)
    session.kill_session(victim.session_id)
    session.lock("running")
    eventually(lambda: victim.connected, False)
    sessions = state(session, "sessions")
    same((texts(sessions, "username"), texts(sessions, "out-rpc-errors")), (["admin"], ["1"]))


def test_notifications_interleave_with_requests(server, session):
    event = lambda name, content="": f'<{name} xmlns="{IETF}netconf-notifications">{content}</{name}>'
    take = lambda each: each.take_notification(timeout=300).notification_ele
    session.create_subscription(("subtree", event("netconf-config-change")))
    watcher = server.connect()
    watcher.create_subscription(("subtree", event("netconf-session-start", "<username>guest</username>")))
    server.connect()
    guest = server.connect("guest")
    edit(session, tag_sets(tag_set("t")))
    same(texts(take(session), "netconf-config-change/changed-by/session-id"), [session.session_id])
    same(texts(take(watcher), "netconf-session-start/session-id"), [guest.session_id])
    same(tag_set_names(session), ["cust-tag1", "t"])


def test_a_bad_message_harms_nobody(server, session):
    with refused("operation-not-supported"):
        call(session, "reboot", RTPOL, "")
    with refused("too-big"):
        read(session, "<a>" * 200 + "</a>" * 200)
    session.get_config("running")


def test_notifications_carry_any_text(server, session):
    watchers = [server.connect(), server.connect(device_params={"handler": Base10Only})]
    for watcher in watchers:
        watcher.create_subscription()
    # The notification takes several of ncclient's reads.
    names = ["東京" * 40 + str(number) for number in range(60)]
    edit(session, tag_sets("".join(map(tag_set, names))))
    for watcher in watchers:
        seen = ""
        while "netconf-config-change" not in seen:
            notification = watcher.take_notification(timeout=300)
            assert notification, "The notification did not come."
            seen = notification.notification_xml
        same([target.split("'")[1] for target in texts(notification.notification_ele, "edit/target")], names)

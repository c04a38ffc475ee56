from client import *

CREATE, MERGE, REPLACE, DELETE, REMOVE = (
    f'nc:operation="{name}"' for name in ("create", "merge", "replace", "delete", "remove")
)
DANGLING = tag_sets(tag_set("cust-tag1", DELETE, ""))


def order(session):
    return texts(read(session, statements("")), "statement/name")


def test_appendix_b_gives_its_verdict(server, session):
    data = session.get_config("running")
    same(texts(data, "ip-prefix"), ["192.0.2.0/24", "198.51.100.0/24", "2001:db8::/32"])
    same(texts(data, "policy-definition/name"), [TAGGED, "export-all-OSPF-prefixes-into-IS-IS-level-2"])
    same(verdict(session), "accept-route")


def test_every_operation(server, session):
    values = lambda: texts(read(session, tag_sets(tag_set("t", content=""))), "tag-value")
    edit(session, tag_sets(tag_set("t", CREATE)))
    with refused("data-exists"):
        edit(session, tag_sets(tag_set("t", CREATE)))
    edit(session, tag_sets(tag_set("t", MERGE, "<tag-value>2</tag-value>")))
    same(values(), ["1", "2"])
    edit(session, tag_sets(tag_set("t", content=f"<tag-value {DELETE}>1</tag-value><tag-value>3</tag-value>")))
    same(values(), ["2", "3"])
    edit(session, tag_sets(tag_set("t", REPLACE, "<tag-value>4</tag-value>")))
    same(values(), ["4"])
    edit(session, tag_sets(tag_set("t", DELETE, "")))
    edit(session, tag_sets(tag_set("t", REMOVE, "")))
    with refused("data-missing"):
        edit(session, tag_sets(tag_set("never") + tag_set("t", DELETE, "")), error_option="rollback-on-error")
    same(tag_set_names(session), ["cust-tag1"])
    edit(session, statements(statement("term-0", content=f"<actions><policy-result {DELETE}/></actions>")))
    same(children(read(session, statements("")), "statement"), ["name", "conditions"])


def test_operations_under_a_replace(server, session):
    edit(session, tag_sets(tag_set("kept") + tag_set("deleted") + tag_set("unnamed")))
    with refused("data-exists"):
        edit(session, tag_sets(tag_set("cust-tag1", CREATE), REPLACE))
    content = tag_set("cust-tag1") + tag_set("kept", MERGE, "<tag-value>2</tag-value>") + tag_set("deleted", DELETE, "")
    edit(session, tag_sets(content, REPLACE))
    same(tag_set_names(session), ["cust-tag1", "kept"])
    same(texts(read(session, tag_sets("")), "tag-value"), ["1", "1", "2"])


def test_default_operation(server, session):
    edit(session, tag_sets(tag_set("cust-tag1", content="") + tag_set("t", CREATE)), default_operation="none")
    edit(session, REJECTING, default_operation="none")
    same(verdict(session), "accept-route")
    with refused("data-missing"):
        edit(session, tag_sets(tag_set("absent", content=f"<tag-value {CREATE}>1</tag-value>")), default_operation="none")
    same(tag_set_names(session), ["cust-tag1", "t"])
    edit(session, tag_sets(tag_set("only")), default_operation="replace")
    same(texts(session.get_config("running"), "name"), ["only"])


def test_order_and_insert(server, session):
    edit(session, statements(statement("20") + statement("100", CREATE) + statement("3")))
    same(order(session), ["term-0", "20", "100", "3"])
    after = "yang:insert=\"after\" yang:key=\"[p:name='%s']\""
    edit(session, statements(statement("3", 'yang:insert="first"') + statement("x", after % "3")))
    same(order(session), ["3", "x", "term-0", "20", "100"])
    with refused("bad-attribute", "missing-instance"):
        edit(session, statements(statement("y", after % "absent")))
    edit(session, statements(statement("100") + statement("new", CREATE) + statement("3"), REPLACE))
    same(order(session), ["100", "new", "3"])

    def point(content):
        entry = f"<attachment-point><name>peer</name><apply-policy>{content}</apply-policy></attachment-point>"
        return f'<attachment-points xmlns="{RTPOL}" {ATTRIBUTES}>{entry}</attachment-points>'

    other = "export-all-OSPF-prefixes-into-IS-IS-level-2"
    edit(session, point(f"<import-policy>{TAGGED}</import-policy>"))
    edit(session, point(f'<import-policy yang:insert="before" yang:value="{TAGGED}">{other}</import-policy>'))
    same(texts(read(session, point("")), "import-policy"), [other, TAGGED])


def test_bad_edits_name_their_cause(server, session):
    before = session.get_config("running").data_xml
    for tag, content in [
        ("bad-attribute", tag_sets(tag_set("t", 'nc:operation="erase"'))),
        ("bad-attribute", tag_sets(f"<tag-set><name {DELETE}>cust-tag1</name></tag-set>")),
        ("bad-attribute", tag_sets(tag_set("t", CREATE), DELETE)),
        ("bad-attribute", statements(statement("s", 'yang:insert="after" yang:key="term-0"'))),
        ("missing-attribute", statements(statement("s", 'yang:insert="after"'))),
        ("unknown-attribute", tag_sets(tag_set("t", 'operation="delete"'))),
        ("unknown-attribute", tag_sets(tag_set("t", 'yang:insert="first"'))),
        ("missing-element", tag_sets(f"<tag-set {DELETE}/>")),
        ("bad-element", statements(statement("term-0", content=f"<actions {DELETE}/><actions {MERGE}/>"))),
        ("unknown-element", tag_sets("<colour/>")),
        ("invalid-value", tag_sets(tag_set("t", content="<tag-value>red</tag-value>"))),
        ("data-missing", DANGLING),
    ]:
        with refused(tag):
            edit(session, content)
    with refused("operation-not-supported"):
        edit(session, REJECTING, error_option="continue-on-error")
    same(session.get_config("running").data_xml, before)


def test_test_option(server, session):
    edit(session, REJECTING, test_option="test-only")
    same(verdict(session), "accept-route")
    for target, option in [("running", "set"), ("candidate", "test-only"), ("candidate", "test-then-set")]:
        with refused("data-missing", "instance-required"):
            edit(session, DANGLING, target, test_option=option)
    edit(session, DANGLING, "candidate", test_option="set")
    same(tag_set_names(session, "candidate"), [])


def test_default_attribute(server, session):
    def options(attributes, value):
        leaf = f"<match-set-options {attributes}>{value}</match-set-options>"
        return statements(statement("term-0", content=f"<conditions><match-tag-set>{leaf}</match-tag-set></conditions>"))

    edit(session, options("", "invert"))
    with refused("invalid-value"):
        edit(session, options('wd:default="true"', "invert"))
    edit(session, options('wd:default="true"', "any"))
    same(texts(session.get_config("running"), "match-set-options"), [])


def test_candidate_is_tried_before_it_is_committed(server, session):
    edit(session, DANGLING, "candidate")
    for attempt in (lambda: verdict(session, "candidate"), lambda: session.validate("candidate"), session.commit):
        with refused("data-missing", "instance-required"):
            attempt()
    session.discard_changes()
    edit(session, REJECTING, "candidate")
    session.validate("candidate")
    same((verdict(session), verdict(session, "candidate")), ("accept-route", "reject-route"))
    session.commit()
    same(verdict(session), "reject-route")


def test_copy_validate_and_delete(server, session):
    source = lambda content: f'<source xmlns="urn:ietf:params:xml:ns:netconf:base:1.0">{config(content)}</source>'
    session.copy_config(source(tag_sets(tag_set("only"))), "candidate")
    same(texts(session.get_config("candidate"), "name"), ["only"])
    session.copy_config("running", "candidate")
    same(session.get_config("candidate").data_xml, session.get_config("running").data_xml)
    with refused("invalid-value"):
        session.copy_config("running", "running")
    with refused("unknown-attribute"):
        session.copy_config(source(DANGLING), "running")
    session.validate(to_ele(server.example("b1")))
    with refused("invalid-value", "policy-recursion"):
        loop = statement("s", content=f"<conditions><call-policy>{TAGGED}</call-policy></conditions>")
        session.validate(to_ele(server.example("b1").replace("</statements>", loop + "</statements>")))
    with refused("operation-not-supported"):
        session.delete_config("running")
    session.copy_config(source(""), "running")
    same(children(session.get_config("running"), "data"), [])

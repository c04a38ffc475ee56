from client import *

NMDA = IETF + "netconf-nmda"


def prefix_sets(content):
    return policy(f"<defined-sets><prefix-sets>{content}</prefix-sets></defined-sets>")


def xpath(session, select):
    return session.get_config("running", ("xpath", ({"p": POLICY}, select)))


def get_data(session, datastore, content=""):
    return call(session, "get-data", NMDA, f"<datastore>ds:{datastore}</datastore>{content}")


def test_subtree_filters(server, session):
    names = read(session, prefix_sets("<prefix-set><name/></prefix-set>"))
    same(children(names, "prefix-set"), ["name", "mode"] * 2)
    same(texts(read(session, prefix_sets("<prefix-set><mode> ipv6 </mode></prefix-set>")), "ip-prefix"), ["2001:db8::/32"])

    def entry(prefix):
        bounds = "<mask-length-lower>24</mask-length-lower><mask-length-upper>32</mask-length-upper>"
        return f"<prefix-list><ip-prefix>{prefix}</ip-prefix>{bounds}</prefix-list>"

    wanted = "".join(map(entry, ["198.51.100.0/24", "203.0.113.0/24", "192.0.2.0/24"]))
    found = read(session, prefix_sets(f"<prefix-set><prefixes>{wanted}</prefixes></prefix-set>"))
    same(texts(found, "ip-prefix"), ["192.0.2.0/24", "198.51.100.0/24"])
    same(texts(found, "name"), ["prefix-set-A"])

    anywhere = "<filter><routing-policy><defined-sets><tag-sets/></defined-sets></routing-policy></filter>"
    same(texts(session.get_config("running", anywhere), "name"), ["cust-tag1"])
    same(children(session.get("<filter/>"), "data"), [])
    for nothing in (tag_sets(tag_set("absent", content="")), '<routing-policy xmlns="urn:example"/>'):
        same(children(read(session, nothing), "data"), [])


def test_xpath_filters(server, session):
    found = xpath(session, "//p:prefix-list[p:mask-length-upper > 32]/p:ip-prefix | //p:tag-value")
    same(texts(found, "name"), ["prefix-set-B", "cust-tag1"])
    same(children(found, "prefix-list"), ["ip-prefix", "mask-length-lower", "mask-length-upper"])
    same(xpath(session, "/").data_xml, session.get_config("running").data_xml)
    same(children(xpath(session, "//p:match-set-options"), "data"), [])
    for bad in ("/p:routing-policy[", "count(/*)", "/q:routing-policy", "//*[//*[//*[//*[//*[//*[false()]]]]]]"):
        with refused("invalid-value"):
            xpath(session, bad)


def test_with_defaults(server, session):
    explicit = "<conditions><match-tag-set><match-set-options>any</match-set-options></match-tag-set></conditions>"
    edit(session, statements(statement("term-0", content=explicit)))

    def tags(mode):
        conditions = statement("term-0", content="<conditions><match-prefix-set/><match-tag-set/></conditions>")
        reply = read(session, statements(conditions), with_defaults=mode)
        return [leaf.get("{urn:ietf:params:xml:ns:netconf:default:1.0}default") for leaf in find(reply, "match-set-options")]

    same([tags(mode) for mode in ("trim", "explicit", "report-all")], [[], [None], [None, None]])
    same(tags("report-all-tagged"), ["true", None])


def test_get_data_and_edit_data(server, session):
    edit_data = lambda datastore: call(
        session, "edit-data", NMDA, f"<datastore>ds:{datastore}</datastore>{config(tag_sets(tag_set('t')))}"
    )
    edit_data("candidate")
    with refused("invalid-value"):
        edit_data("operational")
    with refused("invalid-value"):
        get_data(session, "startup")
    sets = "<xpath-filter>//p:tag-sets</xpath-filter>"
    same(texts(get_data(session, "candidate", sets), "name"), ["cust-tag1", "t"])
    same(texts(get_data(session, "intended", sets), "name"), ["cust-tag1"])
    same(children(get_data(session, "running", sets + "<max-depth>2</max-depth>"), "tag-set"), ["name"])
    top = get_data(session, "running", "<max-depth>1</max-depth>")
    same((children(top, "data"), children(top, "routing-policy")), (["routing-policy"], []))

    subtree = f"<subtree-filter>{policy('<policy-definitions/>')}</subtree-filter>"
    for value, expected in [("false", ["match-modified-attributes"]), ("true", ["policy-definition"] * 2)]:
        reply = get_data(session, "operational", f"{subtree}<config-filter>{value}</config-filter>")
        same(children(reply, "policy-definitions"), expected)
    same(find(reply, "data")[0].tag, "{%s}data" % NMDA)


def test_get_schema_and_library(server, session):
    assert "module ietf-routing-policy {" in session.get_schema("ietf-routing-policy").data
    with refused("invalid-value"):
        session.get_schema("absent")
    library = session.get(("subtree", f'<yang-library xmlns="{IETF}yang-library"><content-id/></yang-library>'))
    advertised = [uri.split("content-id=")[1] for uri in session.server_capabilities if "content-id=" in uri]
    same(advertised, texts(library, "content-id"))


def test_access_control(server, session):
    def rule(name, path, operations, action):
        rights = f"<access-operations>{operations}</access-operations><action>{action}</action>"
        return f"<rule><name>{name}</name><path>/p:routing-policy/p:defined-sets/{path}</path>{rights}</rule>"

    rules = rule("hide", "p:prefix-sets", "*", "deny") + rule("tags", "p:tag-sets", "create", "permit")
    groups = "<groups><group><name>guests</name><user-name>guest</user-name></group></groups>"
    rule_list = f"<rule-list><name>guests</name><group>guests</group>{rules}</rule-list>"
    edit(session, f'<nacm xmlns="{IETF}netconf-acm" {ATTRIBUTES}>{groups}{rule_list}</nacm>')

    guest = server.connect("guest")
    data = guest.get_config("running")
    same((children(data, "data"), children(data, "defined-sets")), (["routing-policy"], ["tag-sets"]))
    probe = "//p:tag-sets[../p:prefix-sets/p:prefix-set]"
    same([len(find(xpath(user, probe), "tag-set")) for user in (session, guest)], [1, 0])
    edit(guest, tag_sets(tag_set("t", 'nc:operation="create"')))
    for attempt in (
        lambda: edit(guest, tag_sets(tag_set("t", 'nc:operation="delete"', ""))),
        lambda: edit(guest, statements(statement("s"))),
        lambda: guest.copy_config("candidate", "running"),
        lambda: guest.kill_session(session.session_id),
    ):
        with refused("access-denied"):
            attempt()
    # Present or absent, a hidden node gets the same answer.
    for name in ("prefix-set-A", "absent"):
        with refused("access-denied"):
            hidden = prefix_sets(f"<prefix-set><name>{name}</name><mode>ipv4</mode></prefix-set>")
            edit(guest, hidden, default_operation="none")

"""What the scenarios share."""
import base64
import http.client
import json
import time
from contextlib import contextmanager
from pathlib import Path

import ncclient.transport.ssh
from ncclient import manager
from ncclient.devices.default import DefaultDeviceHandler
from ncclient.operations import RPCError
from ncclient.xml_ import to_ele

# ncclient looks for a request to send only this often, by default ten times a second.
ncclient.transport.ssh.TICK = 0.005

IETF = "urn:ietf:params:xml:ns:yang:ietf-"
POLICY = IETF + "routing-policy"
ATTRIBUTES = (
    'xmlns:nc="urn:ietf:params:xml:ns:netconf:base:1.0" xmlns:yang="urn:ietf:params:xml:ns:yang:1" '
    f'xmlns:wd="urn:ietf:params:xml:ns:netconf:default:1.0" xmlns:p="{POLICY}"'
)
RTPOL = "urn:rtpol:yang:rtpol"
TAGGED = "export-tagged-BGP"


class Base10Only(DefaultDeviceHandler):
    def get_capabilities(self):
        return ["urn:ietf:params:netconf:base:1.0"]


class Server:
    def __init__(self, job):
        self.job = job
        self.sessions = []

    def connect(self, user="admin", **options):
        settings = {"password": f"{user}-secret", "allow_agent": False, "look_for_keys": False, **options}
        session = manager.connect(
            host="127.0.0.1", port=self.job["port"], username=user, hostkey_verify=False, timeout=300, **settings
        )
        self.sessions.append(session)
        return session

    def disconnect(self):
        for session in self.sessions:
            drop(session)

    def example(self, name):
        return Path(self.job["examples"], f"rfc9067-appendix-{name}.xml").read_text()

    def restconf(self, method, path, body=None):
        connection = http.client.HTTPConnection(self.job["url"].removeprefix("http://"))
        headers = {
            "Authorization": "Basic " + base64.b64encode(b"admin:admin-secret").decode(),
            "Content-Type": "application/yang-data+json",
        }
        connection.request(method, "/restconf" + path, body and json.dumps(body), headers)
        reply = connection.getresponse()
        text = reply.read()
        connection.close()
        return reply.status, json.loads(text) if text else None


def drop(session):
    """Ends the connection without <close-session>."""
    session._session._transport.close()


def same(actual, expected):
    assert actual == expected, f"{actual!r} is not {expected!r}"


def eventually(read, expected):
    deadline = time.monotonic() + 300
    while read() != expected and time.monotonic() < deadline:
        time.sleep(0.05)
    same(read(), expected)


@contextmanager
def refused(tag, app_tag=None):
    errors = []
    try:
        yield errors
    except RPCError as error:
        errors.extend(getattr(error, "errors", None) or [error])
    same([error.tag for error in errors[:1]], [tag])
    if app_tag:
        same(errors[0].xml.findtext("{*}error-app-tag"), app_tag)


def find(reply, path):
    """The elements at the end of a path of local names, which may start at any depth."""
    root = to_ele(reply.xml) if hasattr(reply, "xml") else reply
    return root.findall(".//" + "/".join("{*}" + name for name in path.split("/")))


def texts(reply, path):
    return [element.text for element in find(reply, path)]


def children(reply, path):
    return [child.tag.split("}")[1] for element in find(reply, path) for child in element]


def policy(content):
    return f'<routing-policy xmlns="{POLICY}" {ATTRIBUTES}>{content}</routing-policy>'


def config(content):
    return f"<config>{content}</config>"


def tag_sets(content, attributes=""):
    return policy(f"<defined-sets><tag-sets {attributes}>{content}</tag-sets></defined-sets>")


def tag_set(name, attributes="", content="<tag-value>1</tag-value>"):
    return f"<tag-set {attributes}><name>{name}</name>{content}</tag-set>"


def statements(content, attributes=""):
    definition = f"<name>{TAGGED}</name><statements {attributes}>{content}</statements>"
    return policy(f"<policy-definitions><policy-definition>{definition}</policy-definition></policy-definitions>")


def statement(name, attributes="", content=""):
    return f"<statement {attributes}><name>{name}</name>{content}</statement>"


REJECTING = statements(statement("term-0", content="<actions><policy-result>reject-route</policy-result></actions>"))


def edit(session, content, target="running", **options):
    return session.edit_config(config(content), target=target, **options)


def read(session, content, source="running", **options):
    return session.get_config(source, ("subtree", content), **options)


def tag_set_names(session, source="running"):
    return texts(read(session, tag_sets(""), source), "tag-set/name")


def call(session, name, namespace, content):
    datastores = f'xmlns:ds="{IETF}datastores" {ATTRIBUTES}'
    return session.dispatch(to_ele(f'<{name} xmlns="{namespace}" {datastores}>{content}</{name}>'))


def verdict(session, datastore="running"):
    route = "<route><prefix>192.0.2.0/25</prefix><tag>10</tag></route>"
    reply = call(session, "evaluate", RTPOL, f"<policy>{TAGGED}</policy><datastore>ds:{datastore}</datastore>{route}")
    return texts(reply, "result")[0]

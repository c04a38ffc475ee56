// gNMI notifications, as gnmic prints them with `--format json` or `protojson`, and as pygnmi returns them.
import { quote } from '../../yang/errors.ts';
import { DEFAULT_DOCUMENT_LIMITS } from '../../yang/limits.ts';
import {
  branchNode,
  childrenNamed,
  childText,
  leafNode,
  readJsonRoots,
  refuseAt,
  splitMember,
  type LooseNode,
} from './loose-tree.ts';
import { isListEntry } from './subtrees.ts';

interface Step extends Pick<LooseNode, 'name' | 'origin'> {
  readonly keys: readonly (readonly [name: string, value: string])[];
}

const MESSAGE_MEMBER = /^(?:notifications?|updates?|replaces?|deletes?|sync-?[rR]esponse|timestamp)$/;
const MODEL = /^(?:routing-policy|network-instances|bgp)$/;
const UPDATE = /^(?:update|(?:union[-_]?)?replace)s?$/i;

export function isGnmi({ children }: LooseNode): boolean {
  if (children.some(({ name }) => MODEL.test(name))) return false;
  return children.some(({ name, origin }) => origin === '' && MESSAGE_MEMBER.test(name));
}

/** The top-level nodes that the updates add up to. */
export function fromGnmi(roots: readonly LooseNode[], notes: string[]): readonly LooseNode[] {
  const notifications = roots.flatMap(notificationsIn);
  refuseSeveralDevices(notifications);
  const tree = new UpdatedTree();
  let statements = 0;
  for (const notification of notifications) {
    const [deleted] = childrenNamed(notification, 'delete', 'deletes');
    if (deleted) refuseAt(deleted, 'This deletes a path, so it is a change and not a configuration.');
    if (childrenNamed(notification, 'values', 'tags').length > 0)
      refuseAt(notification, "gnmic's events do not keep a policy's structure. Use --format json.");
    const prefix = stepsOf(childrenNamed(notification, 'prefix')[0]);
    const other = notification.children.find(
      ({ name, text }) => text === undefined && !UPDATE.test(name) && !/^(?:prefix|extensions?)$/.test(name),
    );
    if (other) refuseAt(other, `${quote(other.name)} is not understood in a gNMI message.`);
    const updates = notification.children.filter(({ name }) => UPDATE.test(name));
    // A Set applies its replacements first, wherever they are written.
    const isUpdate = ({ name }: LooseNode): number => Number(name.startsWith('update'));
    for (const update of updates.sort((a, b) => isUpdate(a) - isUpdate(b))) {
      const steps = [...prefix, ...stepsOf(childrenNamed(update, 'Path', 'path')[0])];
      if (steps.some(({ name }) => name === 'statement')) statements++;
      tree.update(steps, valuesOf(update), update.line);
    }
  }
  if (statements > 1)
    notes.push('statements are taken in the order of their updates, which gNMI does not fix');
  return tree.root.children.map(withOrigin);
}

function notificationsIn(message: LooseNode): LooseNode[] {
  if (!isGnmi(message)) refuseAt(message, 'This stands among gNMI notifications, but is none.');
  const inner = childrenNamed(message, 'notification', 'notifications');
  // A response to Subscribe has its notification under the name that a notification has for its updates.
  const streamed = childrenNamed(message, 'update').filter(isGnmi);
  return inner.length + streamed.length > 0 ? [...inner, ...streamed] : [message];
}

function refuseSeveralDevices(notifications: readonly LooseNode[]): void {
  const deviceOf = (node: LooseNode): string =>
    [node, ...childrenNamed(node, 'prefix')]
      .flatMap((holder) => childrenNamed(holder, 'source', 'target'))
      .map(({ text }) => text)
      .join(' ');
  const [first, ...rest] = notifications.filter(deviceOf);
  const other = rest.find((node) => deviceOf(node) !== deviceOf(first!));
  if (!other) return;
  const devices = `${quote(deviceOf(first!))} and ${quote(deviceOf(other))}`;
  refuseAt(other, `This holds the replies of both ${devices}. Give each device a file.`);
}

const STEP = /([^/[\]]+)((?:\[[^=\]]+=(?:\\.|[^\]\\])*\])*)(?:\/|$)/gy;
const KEY = /\[([^=\]]+)=((?:\\.|[^\]\\])*)\]/g;

function stepsOf(path: LooseNode | undefined): Step[] {
  if (!path) return [];
  const [steps, { maxNesting }] = [parsePath(path), DEFAULT_DOCUMENT_LIMITS];
  if (steps.length > maxNesting) refuseAt(path, `This path has more than ${maxNesting} steps.`, 'too-big');
  return steps;
}

function parsePath(path: LooseNode): Step[] {
  if (path.text === undefined) {
    return childrenNamed(path, 'elem').map((element) => ({
      ...splitMember(childText(element, 'name') ?? '', ''),
      keys: (childrenNamed(element, 'key')[0]?.children ?? []).map(({ name, text }) => [name, text ?? '']),
    }));
  }
  // The path's origin, such as "openconfig:", names no module.
  const text = path.text.replace(/^(?:[\w.-]+:(?=\/|$)|openconfig:)?\/?/, '');
  const matches = [...text.matchAll(STEP)];
  if (matches.map(([step]) => step).join('') !== text) refuseAt(path, `${quote(path.text)} is no gNMI path.`);
  return matches.map(([, member, keys]) => ({
    ...splitMember(member!, ''),
    keys: Array.from(keys!.matchAll(KEY), ([, name, value]) => [name!, value!.replace(/\\([[\]\\])/g, '$1')]),
  }));
}

function valuesOf(update: LooseNode): readonly LooseNode[] {
  const [values] = childrenNamed(update, 'values');
  const found = values?.children ?? childrenNamed(update, 'val', 'value');
  if (!values && found.length === 0) refuseAt(update, 'This update has no value.');
  return found.flatMap(decoded);
}

/** The content of a TypedValue in protobuf's JSON, or else the value itself. */
function decoded(value: LooseNode): LooseNode[] {
  const [typed] = value.children;
  if (typed?.name === 'element') return value.children.flatMap(decoded);
  const type = typed && /^(json|json_?ietf|string|u?int|bool|leaflist)_?val$/i.exec(typed.name)?.[1];
  if (!type) return [value];
  if (type === 'leaflist') return typed.children.flatMap(decoded);
  if (!type.startsWith('json')) return [{ ...typed, isQuoted: type === 'string' }];
  const onItsLine = (node: LooseNode): LooseNode => ({
    ...node,
    line: typed.line,
    children: node.children.map(onItsLine),
  });
  return readJsonRoots(Buffer.from(typed.text ?? '', 'base64')).map(onItsLine);
}

/** A path often names no module, where the members of its value do. */
function withOrigin(node: LooseNode): LooseNode {
  if (node.origin) return node;
  const standard = (parent: LooseNode): string | undefined =>
    /^(?:openconfig|ietf)-/.test(parent.origin) ? parent.origin : parent.children.map(standard).find(Boolean);
  const origin = standard(node) ?? node.children[0]?.origin ?? '';
  return { ...node, origin: origin.replace(/-bgp-policy$/, '-routing-policy') };
}

type OpenNode = LooseNode & { readonly children: LooseNode[] };

class UpdatedTree {
  readonly root: OpenNode = branchNode({ name: '', origin: '', line: 1 }, []);
  readonly #branches = new Map<string, OpenNode>();
  readonly #updated = new Map<string, string>();

  update(steps: readonly Step[], values: readonly LooseNode[], line: number): void {
    const last = steps.at(-1);
    // Some devices put the value inside a member of its own name.
    const isWrapped = ({ children }: LooseNode): boolean =>
      children.length > 0 && children.every(({ name, text }) => name === last?.name && text === undefined);
    const nodes = values.flatMap((value) => (isWrapped(value) ? value.children : [value]));
    const isEntry = last?.keys.length === 0 && isListEntry(last.name);
    if (!isEntry && this.#isRepeat(steps, nodes, line)) return;
    for (const node of nodes) {
      if (last && (isEntry || node.text !== undefined))
        this.#add(steps.slice(0, -1), [{ ...node, name: last.name, origin: last.origin }], line);
      else if (node.text === undefined) this.#add(steps, node.children, line);
      else refuseAt(node, 'This value has no path.');
    }
  }

  #isRepeat(steps: readonly Step[], nodes: readonly LooseNode[], line: number): boolean {
    // A device may send a container in parts, such as one for each model at the root.
    if (nodes.some(({ text }) => text === undefined)) return false;
    const [path, texts] = [JSON.stringify(steps), JSON.stringify(nodes.map(({ text }) => text))];
    const before = this.#updated.get(path);
    if (before !== undefined && before !== texts)
      refuseAt({ line }, 'This path was given before, with another value.');
    this.#updated.set(path, texts);
    return before !== undefined;
  }

  #add(steps: readonly Step[], nodes: readonly LooseNode[], line: number): void {
    let [parent, path] = [this.root, ''];
    for (const { name, origin, keys } of steps) {
      path += JSON.stringify([parent === this.root && origin, name, keys]);
      let branch = this.#branches.get(path);
      if (!branch) {
        const leaves = keys.map(([key, value]) => leafNode({ name: key, origin: '', line }, value));
        this.#branches.set(path, (branch = branchNode({ name, origin, line }, leaves)));
        parent.children.push(branch);
      }
      parent = branch;
    }
    const keys = steps.at(-1)?.keys ?? [];
    const bare = (text = ''): string => text.replace(/^[a-z][\w-]*:(?=[A-Za-z])/, '');
    for (const node of nodes) {
      const key = keys.findIndex(([name, value]) => name === node.name && bare(value) === bare(node.text));
      if (key < 0) parent.children.push(node);
      else parent.children[key] = node;
    }
  }
}

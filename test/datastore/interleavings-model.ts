// What the datastores should hold, in plain maps from a name to a number. Each request gives its outcome: `ok`,
// or the app-tag or tag of its refusal. A session of undefined is a RESTCONF client.

function set(map, name, value) {
  if (value === undefined) map.delete(name);
  else map.set(name, value);
}

/** All clients are one user, so what it wrote outside a session is every session's own. */
function ofOthers(changes, session) {
  return changes.filter(([by]) => by !== session && by !== undefined);
}

export class Model {
  running = new Map();
  /** The candidate's own changes, each with the value in <running> that it replaces. */
  changes = new Map();
  locks = new Map();
  /** The confirmed commit that waits. */
  trial;
  undone = new Set();
  /** Each is a list of [session, name]: changes in the candidate, in another's confirmed commit, and taken back. */
  written = [];
  onTrial = [];
  discarded = [];

  candidate() {
    const shown = new Map(this.running);
    for (const [name, { to }] of this.#follow()) set(shown, name, to);
    return shown;
  }

  editRunning(session, name, value) {
    if (this.#isLockedOut('running', session) || (this.trial && !this.#owns(session))) return 'in-use';
    set(this.running, name, value);
    return 'ok';
  }

  editCandidate(session, name, to) {
    if (this.#isLockedOut('candidate', session)) return 'in-use';
    const { conflicts } = this.#follow().get(name) ?? {};
    const shown = this.candidate().get(name);
    if (to === this.running.get(name)) this.#takeBack(session, [name]);
    if (to !== shown) this.written.push([session, name]);
    this.changes.set(name, { from: this.running.get(name), to, conflicts });
    this.#follow();
    return 'ok';
  }

  discard(session) {
    if (this.#isLockedOut('candidate', session)) return 'in-use';
    this.#takeBack(session, [...this.#follow().keys()]);
    this.discarded = ofOthers(this.discarded, session);
    this.#clear();
    return 'ok';
  }

  lock(session, datastore) {
    if (this.locks.has(datastore)) return 'lock-denied';
    if (datastore === 'candidate' ? this.#follow().size > 0 : this.trial && !this.#owns(session))
      return 'lock-denied';
    this.locks.set(datastore, session);
    return 'ok';
  }

  unlock(session, datastore) {
    if (this.locks.get(datastore) !== session) return 'operation-failed';
    this.locks.delete(datastore);
    if (datastore === 'candidate') this.#clear();
    return 'ok';
  }

  commit(session, { confirmed, persistId }) {
    if (this.#isLockedOut('running', session) || this.#isLockedOut('candidate', session)) return 'in-use';
    const refusal = this.#refusalOf(session, persistId);
    if (refusal) return refusal;
    if (confirmed && (confirmed.persist ?? session) === undefined) return 'invalid-value';
    const changes = [...this.#follow().values()];
    if (changes.length === 0 && this.undone.delete(session)) return 'confirmed-commit-undone';
    const others = ofOthers(this.discarded, session);
    const lacksChange = this.discarded.some((one) => !others.includes(one) && !this.changes.has(one[1]));
    if (!lacksChange && changes.some(({ conflicts }) => conflicts)) return 'candidate-conflict';
    this.discarded = others;
    if (lacksChange) return 'candidate-discarded';
    this.undone.delete(session);
    this.onTrial = confirmed ? ofOthers([...this.onTrial, ...this.written], session) : [];
    const fallback = this.trial?.fallback ?? this.running;
    this.trial = confirmed && { fallback, session, persist: confirmed.persist ?? persistId };
    this.running = this.candidate();
    this.#clear();
    return 'ok';
  }

  cancelCommit(session, persistId) {
    const refusal = this.#refusalOf(session, persistId);
    if (refusal) return refusal;
    if (!this.trial) return 'operation-failed';
    if (this.#isLockedOut('running', session)) return 'in-use';
    this.revert(session);
    return 'ok';
  }

  endSession(session) {
    for (const datastore of ['running', 'candidate']) this.unlock(session, datastore);
    this.written = this.written.map(([by, name]) => [by === session ? undefined : by, name]);
    this.onTrial = this.onTrial.filter(([by]) => by !== session);
    if (this.#owns(session)) {
      this.trial.session = undefined;
      if (this.trial.persist === undefined) this.revert();
    }
    return 'ok';
  }

  /** The timer asks for nobody. */
  revert(asker) {
    if (!this.trial) return;
    const { fallback, session } = this.trial;
    const names = [...fallback.keys(), ...this.running.keys()];
    const isChange = names.some((name) => fallback.get(name) !== this.running.get(name));
    if (isChange && session !== undefined && session !== asker) this.undone.add(session);
    this.discarded.push(...this.onTrial.splice(0));
    this.running = fallback;
    this.trial = undefined;
  }

  restart() {
    this.revert();
    for (const each of [this.changes, this.locks, this.undone]) each.clear();
    [this.written, this.discarded] = [[], []];
  }

  #takeBack(session, names) {
    const isTaken = ([, name]) => names.includes(name) && this.changes.has(name);
    this.discarded.push(...ofOthers(this.written, session).filter(isTaken));
  }

  #clear() {
    this.changes.clear();
    this.written = [];
  }

  #follow() {
    for (const [name, change] of this.changes) {
      if (this.running.get(name) === change.to) this.changes.delete(name);
      else if (this.running.get(name) !== change.from) change.conflicts = true;
    }
    if (this.changes.size === 0) this.written = [];
    return this.changes;
  }

  #isLockedOut(datastore, session) {
    return this.locks.has(datastore) && this.locks.get(datastore) !== session;
  }

  #owns(session) {
    return session !== undefined && this.trial?.session === session;
  }

  #refusalOf(session, persistId) {
    if (persistId !== undefined) return persistId === this.trial?.persist ? undefined : 'invalid-value';
    return this.trial && (this.trial.persist !== undefined || !this.#owns(session)) ? 'in-use' : undefined;
  }
}

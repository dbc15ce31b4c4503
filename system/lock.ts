// A lock is a folder in which each process that wants it puts a ticket. A process holds the lock when it
// finds no ticket but its own. Tickets have unique names, so removing a stale one cannot remove a new one.

import { randomUUID } from 'node:crypto';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  rmdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { sleep } from './sleep.js';

/** An update takes well under a second, so a ticket this old was left by a process that died. */
const STALE_AFTER = 10_000;
const LONGEST_WAIT = 60_000;
const LONGEST_PAUSE = 40;

/**
 * Runs `update` while no other process does. Of two runs that end together, one would otherwise be lost.
 * `update` must call `confirm` just before it writes, which throws if this process was taken for dead.
 */
export function whileLocked(file: string, update: (confirm: () => void) => void): void {
  const lock = `${file}.lock`;
  const ticket = path.join(lock, randomUUID());
  const deadline = Date.now() + LONGEST_WAIT;
  mkdirSync(path.dirname(file), { recursive: true });
  while (!take(lock, ticket)) {
    if (Date.now() > deadline)
      throw new Error(`${lock} stayed locked. Remove it if no run is using it.`);
    // The pause is random, as two processes that see each other's tickets both step back.
    sleep(Math.random() * LONGEST_PAUSE);
  }
  try {
    update(() => {
      if (!existsSync(ticket)) throw new Error('this run took so long that another took its turn.');
    });
  } finally {
    rmSync(ticket, { force: true });
    try {
      rmdirSync(lock);
    } catch {
      // Another process has a ticket in the folder, and will remove it.
    }
  }
}

function take(lock: string, ticket: string): boolean {
  try {
    mkdirSync(lock, { recursive: true });
    writeFileSync(ticket, '');
  } catch (error) {
    // The last holder has just removed the folder.
    if (Object(error).code === 'ENOENT') return false;
    throw error;
  }
  const others = readdirSync(lock)
    .map((name) => path.join(lock, name))
    .filter((other) => other !== ticket);
  if (others.length === 0) return true;
  // Ages are by the disk's clock, which on a network drive is not this machine's.
  const now = statSync(ticket).mtimeMs;
  rmSync(ticket);
  for (const other of others) {
    const made = statSync(other, { throwIfNoEntry: false })?.mtimeMs ?? now;
    if (Math.abs(now - made) > STALE_AFTER) rmSync(other, { recursive: true, force: true });
  }
  return false;
}

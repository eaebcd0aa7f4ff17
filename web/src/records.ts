// What the browser keeps beside the scripts: a record of JSON under each key, with the version of its format.

import type { Progress } from "./protocol";
import { read, write } from "./storage";

const VERSION = 1;

export interface Records {
  progress: Progress;
  isProjected: boolean;
  history: string[];
  /** Of scripts, by their keys. */
  names: Record<string, string>;
  student: string;
  /** By the student's name and the sheet's script. */
  answers: Record<string, string[]>;
}

const FIRST: Records = {
  progress: { solved: [] },
  isProjected: false,
  history: [],
  names: {},
  student: "",
  answers: {},
};

function stored(name: keyof Records): { version?: number; value?: unknown } | null {
  try {
    return JSON.parse(read(`gbsh.${name}`) ?? "null") as { version?: number; value?: unknown } | null;
  } catch {
    return null;
  }
}

export function recall<Name extends keyof Records>(name: Name): Records[Name] {
  const record = stored(name);
  return record?.version === VERSION ? (record.value as Records[Name]) : FIRST[name];
}

/** It is read again first, since another tab may have changed it. The record of a later version stays as it is. */
export function revise<Name extends keyof Records>(name: Name, change: (old: Records[Name]) => Records[Name]): void {
  if ((stored(name)?.version ?? 0) > VERSION) return;
  write(`gbsh.${name}`, JSON.stringify({ version: VERSION, value: change(recall(name)) }));
}

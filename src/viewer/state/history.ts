export interface History<State> {
  past: readonly State[];
  present: State;
  future: readonly State[];
  /** Names the drag that made `present`. Its next step replaces `present`, so that one undo takes the whole drag back. */
  gesture?: string;
}

const MOST_STEPS = 200;

export function record<State>(history: History<State> | undefined, present: State, gesture?: string): History<State> {
  if (!history) return { past: [], present, future: [] };
  const continues = gesture !== undefined && gesture === history.gesture;
  const past = continues ? history.past : [...history.past, history.present].slice(-MOST_STEPS);
  return { past, present, future: [], gesture };
}

export function back<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (past.length === 0) return history;
  return { past: past.slice(0, -1), present: past[past.length - 1], future: [present, ...future] };
}

export function forward<State>(history: History<State>): History<State> {
  const { past, present, future } = history;
  if (future.length === 0) return history;
  return { past: [...past, present], present: future[0], future: future.slice(1) };
}

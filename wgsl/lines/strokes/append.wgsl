// #import list.wgsl

// A list that a pass grows, and over which a later one is dispatched.
@group(1) @binding(3) var<storage, read_write> tally: Tally;

struct Tally {
  // The arguments of that dispatch.
  groups: array<atomic<u32>, 3>,
  count: atomic<u32>,
  words: array<atomic<u32>>,
}

// Makes the dispatch reach the entry `at`.
fn dispatchUpTo(at: u32) {
  if at % LIST_THREADS == 0u {
    atomicMax(&tally.groups[0], min(at / LIST_THREADS + 1u, MOST_GROUPS));
    atomicStore(&tally.groups[1], 1u);
    atomicStore(&tally.groups[2], 1u);
  }
}

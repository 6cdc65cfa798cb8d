/** A point of a bumpy torus, at these shares of the way along and around it. The normal is the plain torus's. */
export function torusPoint(along, around) {
  const [u, v] = [2 * Math.PI * along, 2 * Math.PI * around];
  const normal = [Math.cos(u) * Math.cos(v), Math.sin(v), Math.sin(u) * Math.cos(v)];
  const radius = 1 + 0.05 * Math.sin(9 * u) * Math.sin(7 * v);
  return { normal, position: [3 * Math.cos(u), 0, 3 * Math.sin(u)].map((x, axis) => x + radius * normal[axis]) };
}

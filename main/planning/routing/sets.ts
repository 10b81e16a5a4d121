/** Disjoint sets of numbers. Each number starts in a set of its own. */
export class Sets {
  /** How many times two sets have become one. */
  joins = 0;
  private readonly parents = new Map<number, number>();

  rootOf(member: number): number {
    let root = member;
    for (let up = this.parents.get(root); up !== undefined; up = this.parents.get(root)) root = up;
    if (root !== member) this.parents.set(member, root);
    return root;
  }

  join(a: number, b: number): void {
    const [from, to] = [this.rootOf(a), this.rootOf(b)];
    if (from === to) return;
    this.parents.set(from, to);
    this.joins++;
  }
}

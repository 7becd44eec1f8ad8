package dev.shoal.autodiff;

/** The nodes that make the root of an equation differentiable. */
final class Roots {
    private Roots() {}

    /**
     * A root's equation, written anew at a point that moves with the root. Whatever is derived from it can therefore be
     * differentiated again. A tape merges it with the evaluation that found the root.
     *
     * @param point a new mark; each node of the equation that depends on the unknown comes after it
     * @param residual what is 0 at the root
     */
    record Equation(int point, int residual) {}

    /** A new unknown, whose value is that at which the equation's derivatives are taken. */
    static int unknown(NodeTable table, int near) {
        return table.intern(Node.numbered(Op.UNKNOWN, table.size(), near));
    }

    static int root(NodeTable table, int value, int unknown, int residual) {
        return table.isConstant(value) ? value : table.intern(Node.of(Op.ROOT, value, unknown, residual));
    }

    static int standIn(NodeTable table, int value, int root) {
        return table.isConstant(root) ? table.apply(Op.DETACH, value) : table.intern(Node.of(Op.STAND_IN, value, root));
    }

    static Equation equation(NodeTable table, int root) {
        int unknown = table.get(root).args[1];
        int point = table.mark(standIn(table, table.get(unknown).args[0], root));
        return new Equation(point, Substitution.replace(table, table.get(root).args[2], unknown, point));
    }
}

package dev.shoal.bugs;

import dev.shoal.autodiff.Expr;

/** One number of a variable that the model defines, with its value in the unrolled graph. */
record Cell(Node node, int position, String name, Expr value) {
    /** What stands between the brackets of its name. */
    String element() {
        return name.equals(node.array.name) ? "" : name.substring(node.array.name.length() + 1, name.length() - 1);
    }

    boolean varies() {
        return !value.isConstant();
    }
}

package dev.shoal.chains.export;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Gives names the form that a reader demands, and keeps them apart. */
final class Renaming {
    private Renaming() {}

    /**
     * A name that {@code mend} leaves alone keeps its place against any that is mended into it. Of those that meet,
     * the later ones end in {@code _2}, {@code _3} and so on.
     */
    static List<String> distinct(List<String> names, UnaryOperator<String> mend) {
        List<String> mended = new ArrayList<>(names.stream().map(mend).toList());
        Set<String> taken = new HashSet<>();
        List<Integer> unsettled = new ArrayList<>();
        for (int i = 0; i < names.size(); i++) {
            if (!mended.get(i).equals(names.get(i)) || !taken.add(names.get(i))) {
                unsettled.add(i);
            }
        }
        for (int i : unsettled) {
            String stem = mended.get(i);
            for (int copy = 2; !taken.add(mended.get(i)); copy++) {
                mended.set(i, stem + "_" + copy);
            }
        }
        return mended;
    }
}

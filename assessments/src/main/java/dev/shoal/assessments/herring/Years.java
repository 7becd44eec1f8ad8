package dev.shoal.assessments.herring;

import java.util.List;
import java.util.stream.IntStream;

/** A run of years, both ends included. */
public record Years(int first, int last) {
    public boolean contains(int year) {
        return first <= year && year <= last;
    }

    public List<Integer> all() {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }

    public Years withoutFirst() {
        return new Years(first + 1, last);
    }

    public Years withoutLast() {
        return new Years(first, last - 1);
    }

    @Override
    public String toString() {
        return first == last ? String.valueOf(first) : first + " to " + last;
    }
}

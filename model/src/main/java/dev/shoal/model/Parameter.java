package dev.shoal.model;

import dev.shoal.model.prior.Prior;
import org.jspecify.annotations.Nullable;

/**
 * A number, or a vector of numbers, that a model estimates. A model declares it once, and its equations refine the
 * declaration with what depends on the tables: {@code d.parameter(EPS.at(year))}.
 *
 * @param index what a vector runs over, such as "year"; empty for a single number
 * @param domain the values that make sense; a prior is cut off at its ends
 * @param prior the default; null while it depends on the tables, and for a {@link Definition#hierarchicalPrior}
 * @param priorNote the default in words, where it is not one {@link Prior} for every stock
 * @param start where searches begin; NaN for the prior's median
 * @param spread how far apart their starts lie, after the bounds have been transformed away
 * @param element the label of one element of a vector; empty for the whole
 * @param closed why no other prior than the default can be stated; empty if one can
 */
public record Parameter(
        String name,
        String index,
        String description,
        Domain domain,
        @Nullable Prior prior,
        String priorNote,
        double start,
        double spread,
        String element,
        String closed) {

    /** The name is that of a single number, such as "k_nov", or of a vector with its index, such as "eps[year]". */
    public static Parameter of(String name, Domain domain, String description) {
        VariableName parts = VariableName.parse(name);
        return new Parameter(parts.base(), parts.index(), description, domain, null, "", Double.NaN, 1, "", "");
    }

    public Parameter withPrior(String text) {
        return withPrior(Prior.parse(text));
    }

    public Parameter withPrior(Prior value) {
        return new Parameter(name, index, description, domain, value, priorNote, start, spread, element, closed);
    }

    public Parameter withPriorNote(String note) {
        return new Parameter(name, index, description, domain, prior, note, start, spread, element, closed);
    }

    public Parameter within(Domain values) {
        return new Parameter(name, index, description, values, prior, priorNote, start, spread, element, closed);
    }

    public Parameter startingAt(double value) {
        return new Parameter(name, index, description, domain, prior, priorNote, value, spread, element, closed);
    }

    public Parameter withSpread(double value) {
        return new Parameter(name, index, description, domain, prior, priorNote, start, value, element, closed);
    }

    public Parameter at(int label) {
        return at(String.valueOf(label));
    }

    public Parameter at(String label) {
        return new Parameter(name, index, description, domain, prior, priorNote, start, spread, label, closed);
    }

    /** The same parameter, on which a stated prior is refused with this reason and its cure. */
    public Parameter closedToPriors(String reason) {
        return new Parameter(name, index, description, domain, prior, priorNote, start, spread, element, reason);
    }

    public boolean takesPrior() {
        return closed.isEmpty();
    }

    /** The default prior as a user should see it. */
    public String describePrior() {
        return priorNote.isEmpty() ? String.valueOf(prior) : priorNote;
    }

    /** The name under which it is reported, such as "eps[1995]". */
    public String variable() {
        return new VariableName(name, element).toString();
    }
}

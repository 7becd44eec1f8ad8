package dev.shoal.model;

import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.Tables;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/** An analysis with no parameters to fit: tables, options and a seed go in, and estimates come out. */
public interface Calculation extends Analysis {
    /** The calculation on checked input. The same seed gives the same bits on any machine. */
    interface Work {
        /**
         * Does the work on the calling thread.
         *
         * @param progress hears now and then of the share that is done, from 0 to 1; it may throw to stop the work
         */
        CalculationResult run(long seed, DoubleConsumer progress);
    }

    /**
     * Work that is ready to run.
     *
     * @param settings every option spelt out, defaults included
     */
    record Prepared(Settings settings, Work work) {}

    /**
     * Checks the tables and options against each other, and reads every option that has an effect.
     *
     * @throws InputException with all the faults found
     */
    Work of(Tables tables, Options options);

    /**
     * Finds all bad input, and does none of the work.
     *
     * @param inherited from a scenario or a stored run
     * @param given by the user, and laid over the inherited settings
     * @param notices hears of given options that have no effect
     * @throws InputException if the tables and options do not fit, or a prior is given
     */
    default Prepared prepare(Tables tables, Settings inherited, Settings given, Consumer<String> notices) {
        Settings all = given.over(inherited);
        Faults faults = new Faults();
        for (String name : all.priors().keySet()) {
            faults.add("Prior on " + name + ": " + declaration().id() + " fits no parameters, so it takes no priors.");
        }
        faults.attempt(() -> new Options(declaration(), all.options()));
        faults.throwIfAny();
        Options options = new Options(declaration(), all.options());
        Work work = of(tables, options);
        options.idleAmong(given.options().keySet()).forEach(notices);
        return new Prepared(new Settings(options.values(), all.priors()), work);
    }
}

package dev.shoal.jobs.run;

import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.jobs.result.Advice;
import java.nio.file.Path;
import java.util.List;

/** The cause of a refusal that lies in the state of a run. It tells a door which run, and what would mend it. */
public final class RunAdvice extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Path run;
    private final transient List<Advice> advice;

    private RunAdvice(Path run, List<Advice> advice) {
        super(run.toString());
        this.run = run;
        this.advice = advice;
    }

    public static InputException refusal(Fault fault, RunFolder folder, List<Advice> advice) {
        InputException refusal = new InputException(List.of(fault));
        refusal.initCause(new RunAdvice(folder.path(), advice));
        return refusal;
    }

    /** Refuses a run that has not got far enough. The finding is a sentence. */
    public static InputException unfinished(String finding, RunFolder folder) {
        return refusal(Fault.of(finding + " If it was stopped, resume it."), folder, List.of(Advice.GO_ON));
    }

    public Path run() {
        return run;
    }

    public List<Advice> advice() {
        return advice;
    }
}

package dev.shoal.queue;

import static dev.shoal.queue.Queues.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.queue.QueueException.Reason;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ContactTest {
    private static final long SECOND = 1_000_000_000L;

    private final AtomicLong nanos = new AtomicLong();
    private final AtomicBoolean refusing = new AtomicBoolean();
    private final Contact contact = new Contact(
            () -> {
                if (refusing.get()) {
                    throw new QueueException(Reason.UNAVAILABLE, "away");
                }
            },
            nanos::get,
            8);

    private int secondsUntilSteady() {
        int seconds = 0;
        for (contact.probe(); !contact.isSteady(); seconds++) {
            nanos.addAndGet(SECOND);
            contact.probe();
        }
        return seconds;
    }

    @Test
    void aTakeoverPeriodMustPassAfterTheStartAndAfterAFailure() {
        assertThat(secondsUntilSteady()).isEqualTo(8);
        refusing.set(true);
        assertRefused(Reason.UNAVAILABLE, "away", contact::probe);
        assertThat(contact.isLost()).isTrue();
        assertThat(contact.isSteady()).isFalse();
        refusing.set(false);
        assertThat(secondsUntilSteady()).isEqualTo(8);
        assertThat(contact.isLost()).isFalse();
    }

    @Test
    void soMustOneAfterASilenceThatGaveNoError() {
        secondsUntilSteady();
        nanos.addAndGet(12 * SECOND);
        assertThat(contact.isLost()).isTrue();
        assertThat(contact.isSteady()).isFalse();
        assertThat(secondsUntilSteady()).isEqualTo(8);
    }
}

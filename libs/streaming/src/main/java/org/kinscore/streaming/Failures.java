package org.kinscore.streaming;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import org.jboss.logging.Logger;
import org.kinscore.schemas.Topic;
import org.kinscore.statistics.data.InputException;

/** Separates an analysis that fails, which is a result, from a broker that fails, which is tried again. */
public final class Failures {
    private static final Logger LOG = Logger.getLogger(Failures.class);

    private Failures() {}

    /** Returns the stage's output, or what {@code failed} makes of the reason. Only Kafka's failures and a stop pass. */
    public static <T> T attempt(Supplier<T> stage, Function<String, T> failed) {
        try {
            return stage.get();
        } catch (KafkaException | CancellationException e) {
            throw e;
        } catch (InputException e) {
            return failed.apply(Objects.toString(e.getMessage()));
        } catch (OutOfMemoryError e) {
            return failed.apply(
                    "A service ran out of memory. Give it more, then define the analysis anew or send a family.");
        } catch (RuntimeException | StackOverflowError e) {
            LOG.error("A stage failed", e);
            return failed.apply("This is a fault in kinscore (" + e.getClass().getSimpleName()
                    + "). Please report it with the service's log.");
        }
    }

    /** Returns a record's value, or fails the analysis when Kafka would refuse it. */
    public static byte[] bounded(byte[] value) {
        if (value.length > Topic.MAX_VALUE_BYTES) {
            throw new InputException("The output is larger than " + (Topic.MAX_VALUE_BYTES >> 20)
                    + " MB. Simplify the model, or run it on a file.");
        }
        return value;
    }
}

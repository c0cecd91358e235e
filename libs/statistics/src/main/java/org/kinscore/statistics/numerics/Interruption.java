package org.kinscore.statistics.numerics;

import java.util.concurrent.CancellationException;

/** Lets a long loop end when its answer is no longer wanted. */
public final class Interruption {
    private Interruption() {}

    /** Throws {@link CancellationException} on an interrupted thread. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The analysis was interrupted");
        }
    }
}

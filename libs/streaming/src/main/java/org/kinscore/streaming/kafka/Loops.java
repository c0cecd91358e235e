package org.kinscore.streaming.kafka;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;

/** The service's background threads. One that fails starts again; the health probes ask here how they are. */
@Singleton
public class Loops {
    private static final Logger LOG = Logger.getLogger(Loops.class);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(1);
    private static final Duration TIME_TO_STOP = Duration.ofSeconds(5);

    private final List<Loop> loops = new CopyOnWriteArrayList<>();
    private volatile boolean stopping;

    /** Works until its thread is interrupted. */
    @FunctionalInterface
    public interface Body {
        /** Calls {@code ready} once it has caught up or joined its group. */
        void run(Runnable ready) throws InterruptedException;
    }

    private record Loop(Thread thread, AtomicBoolean ready) {}

    public void start(String name, Body body) {
        AtomicBoolean ready = new AtomicBoolean();
        Thread thread = new Thread(() -> repeat(name, body, ready), "kinscore-" + name);
        thread.setDaemon(true);
        thread.start();
        loops.add(new Loop(thread, ready));
    }

    /** Runs a chore now, and again after each period. */
    public void every(Duration period, String name, Runnable chore) {
        start(name, ready -> {
            chore.run();
            ready.run();
            Thread.sleep(period.toMillis());
        });
    }

    /** Names the loops that are not ready. */
    public List<String> starting() {
        return loops.stream()
                .filter(loop -> !loop.ready.get())
                .map(loop -> loop.thread.getName())
                .toList();
    }

    /** Names the loops that an error, such as a lack of memory, has ended. */
    public List<String> dead() {
        return loops.stream()
                .filter(loop -> !loop.thread.isAlive())
                .map(loop -> loop.thread.getName())
                .toList();
    }

    void stop(@Observes ShutdownEvent event) throws InterruptedException {
        stopping = true;
        loops.forEach(loop -> loop.thread.interrupt());
        long deadline = System.nanoTime() + TIME_TO_STOP.toNanos();
        for (Loop loop : loops) {
            TimeUnit.NANOSECONDS.timedJoin(loop.thread, deadline - System.nanoTime());
        }
    }

    private void repeat(String name, Body body, AtomicBoolean ready) {
        try {
            while (!stopping) {
                try {
                    body.run(() -> ready.set(true));
                } catch (RuntimeException e) {
                    ready.set(false);
                    if (!stopping) {
                        LOG.warnf(e, "%s failed and will start again", name);
                        Thread.sleep(PAUSE_AFTER_FAILURE.toMillis());
                    }
                }
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }
}

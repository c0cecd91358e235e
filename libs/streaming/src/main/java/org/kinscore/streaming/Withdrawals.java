package org.kinscore.streaming;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.kinscore.avro.FitRecord;
import org.kinscore.avro.RevisionRecord;

/** Tells which runs may hold a family that has been withdrawn since. Every service reads it from the revision records. */
public final class Withdrawals {
    private final Map<String, Long> latest = new ConcurrentHashMap<>();

    Withdrawals() {}

    public boolean follow(Run run) {
        return latest.getOrDefault(run.key().study(), -1L) >= run.revision();
    }

    /** Tells whether the fit's run gets no more work and no result. */
    public boolean abandon(FitRecord fit) {
        return !fit.getMustFinish() && follow(Run.of(fit.getRun()));
    }

    void apply(String study, RevisionRecord revision) {
        latest.put(study, revision.getWithdrawnAfter());
    }
}

package org.kinscore.streaming;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.kinscore.avro.FitRecord;

/** Tells which runs may hold a family that has been withdrawn since. Every service reads it from the families topic. */
public final class Withdrawals {
    private final Map<String, Long> latest = new ConcurrentHashMap<>();

    Withdrawals() {}

    public boolean follow(Run run) {
        return latest.getOrDefault(run.key().study(), -1L) > run.revision();
    }

    /** Tells whether the fit's run gets no more work and no result. */
    public boolean abandon(FitRecord fit) {
        return !fit.getMustFinish() && follow(Run.of(fit.getRun()));
    }

    void apply(FamilyKey key, ConsumerRecord<String, byte[]> record) {
        if (record.value() == null && !key.isRevision()) {
            latest.put(key.study(), record.offset());
        }
    }
}

package org.kinscore.ingestion;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.kinscore.schemas.Topic;
import org.kinscore.statistics.data.Family;
import org.kinscore.statistics.data.Sex;
import org.kinscore.streaming.FamilyRecords;
import org.kinscore.streaming.kafka.Kafka;
import org.kinscore.streaming.kafka.Lookup;

/**
 * Watches a change to a study that has genotypes, and notes who was in the families that it withdraws. The notes commit
 * with the change, so {@link GenotypeEraser} can find their samples however long after Kafka has erased the families.
 */
final class Departures implements Consumer<ProducerRecord<String, byte[]>> {
    private final Kafka kafka;
    private final String study;
    private final Map<String, byte[]> written = new HashMap<>();
    private final Set<String> withdrawn = new HashSet<>();

    Departures(Kafka kafka, String study) {
        this.kafka = kafka;
        this.study = study;
    }

    @Override
    public void accept(ProducerRecord<String, byte[]> record) {
        if (!record.topic().equals(Topic.FAMILIES.topicName())) {
            return;
        }
        if (record.value() == null) {
            withdrawn.add(record.key());
        } else {
            withdrawn.remove(record.key());
            written.put(record.key(), record.value());
        }
    }

    /** Returns a record of the erasures topic for each withdrawn family that the study has held. */
    List<ProducerRecord<String, byte[]>> notes() {
        if (withdrawn.isEmpty()) {
            return List.of();
        }
        Map<String, byte[]> last = Lookup.latest(kafka, Topic.FAMILIES, study, withdrawn::contains);
        last.putAll(written);
        last.keySet().retainAll(withdrawn);
        return last.entrySet().stream()
                .map(family -> Kafka.record(
                        Topic.ERASURES, study, family.getKey(), FamilyRecords.encode(idsOf(family.getValue()))))
                .toList();
    }

    /** Decodes a family, and leaves out all but the ids. */
    static Family idsOf(byte[] encoded) {
        Family family = FamilyRecords.decode(encoded);
        List<Family.Member> members = family.members().stream()
                .map(member -> new Family.Member(member.id(), "", "", Sex.UNKNOWN, false, "", List.of()))
                .toList();
        return new Family(family.id(), List.of(), "", members);
    }
}

package org.kinscore.ingestion;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.kinscore.schemas.Topic;
import org.kinscore.statistics.data.Family;
import org.kinscore.statistics.data.Sex;
import org.kinscore.streaming.FamilyKey;
import org.kinscore.streaming.FamilyRecords;
import org.kinscore.streaming.StudyIndex;
import org.kinscore.streaming.kafka.Kafka;
import org.kinscore.streaming.kafka.Lookup;

/**
 * Watches a change to a study that has genotypes, and notes who was in the families that it withdraws. The notes commit
 * with the change, so {@link GenotypeEraser} can find their samples however long after Kafka has erased the families.
 */
final class Departures implements Consumer<ProducerRecord<String, byte[]>> {
    private final Kafka kafka;
    private final StudyIndex index;
    private final String study;
    private final Map<String, byte[]> written = new HashMap<>();
    private final Set<String> withdrawn = new HashSet<>();

    Departures(Kafka kafka, StudyIndex index, String study) {
        this.index = index;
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

        try (Lookup families = new Lookup(kafka, Topic.FAMILIES)) {
            return withdrawn.stream()
                    .flatMap(key -> Optional.ofNullable(written.get(key))
                            .or(() -> stored(key, families))
                            .map(family ->
                                    Kafka.record(Topic.ERASURES, study, key, FamilyRecords.encode(idsOf(family))))
                            .stream())
                    .toList();
        }
    }

    private Optional<byte[]> stored(String key, Lookup families) {
        return index.offsetOf(FamilyKey.parse(key))
                .flatMap(offset ->
                        families.first(study, offset, record -> record.key().equals(key)))
                .map(ConsumerRecord::value);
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

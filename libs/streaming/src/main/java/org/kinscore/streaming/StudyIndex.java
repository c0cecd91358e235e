package org.kinscore.streaming;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.kinscore.avro.RevisionRecord;
import org.kinscore.schemas.Codec;
import org.kinscore.schemas.Topic;
import org.kinscore.streaming.kafka.Kafka;
import org.kinscore.streaming.kafka.Loops;
import org.kinscore.streaming.kafka.Tail;

/** Which families each study holds at its latest revision, without anyone's data. */
@Singleton
public class StudyIndex {
    private final Map<String, Study> studies = new ConcurrentHashMap<>();
    private final Map<String, Map<String, Long>> families = new ConcurrentHashMap<>();
    private final ColumnNames columns = new ColumnNames();
    private final Withdrawals withdrawals = new Withdrawals();
    private final Tail tail;

    /** A study at its latest revision. */
    public record Study(String name, long revision, int families, RevisionRecord state) {}

    StudyIndex(Kafka kafka, Loops loops) {
        tail = new Tail(kafka, List.of(Topic.FAMILIES), this::apply);
        tail.start(loops, "study-index");
    }

    public Tail tail() {
        return tail;
    }

    public Withdrawals withdrawals() {
        return withdrawals;
    }

    public List<String> names() {
        return studies.values().stream()
                .filter(study -> !study.state.getDeleted())
                .map(Study::name)
                .toList();
    }

    public Optional<Study> study(String name) {
        return Optional.ofNullable(studies.get(name)).filter(study -> !study.state.getDeleted());
    }

    /** Returns the study even if its latest revision deleted it. */
    public Optional<Study> latest(String name) {
        return Optional.ofNullable(studies.get(name));
    }

    public List<String> familyIds(String study) {
        return List.copyOf(families.getOrDefault(study, Map.of()).keySet());
    }

    public List<String> columns(String study) {
        return columns.of(study);
    }

    public boolean contains(FamilyKey key) {
        return offsetOf(key).isPresent();
    }

    /** Returns where in the study's partition the family lies. */
    public Optional<Long> offsetOf(FamilyKey key) {
        return Optional.ofNullable(families.getOrDefault(key.study(), Map.of()).get(key.family()));
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        FamilyKey key = FamilyKey.parse(record.key());
        Map<String, Long> offsets = families.computeIfAbsent(key.study(), study -> new ConcurrentHashMap<>());
        columns.apply(key, record.value(), offsets.isEmpty());
        if (record.value() == null) {
            offsets.remove(key.family());
        } else if (key.isRevision()) {
            RevisionRecord revision = Codec.REVISION.decode(record.value());
            withdrawals.apply(key.study(), revision);
            studies.put(key.study(), new Study(key.study(), record.offset(), offsets.size(), revision));
        } else {
            offsets.put(key.family(), record.offset());
        }
    }
}

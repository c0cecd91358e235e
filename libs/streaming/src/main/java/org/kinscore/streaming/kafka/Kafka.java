package org.kinscore.streaming.kafka;

import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.RoundRobinAssignor;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.kinscore.schemas.Topic;

/** Makes clients from the {@code kafka.*} settings, with the options that the cluster's promises rest on. */
@Singleton
public class Kafka {
    /** A killed member's work passes to another after this long. */
    private static final Duration SESSION = Duration.ofSeconds(10);

    /** The longest that one test or task may take. */
    private static final Duration LONGEST_WORK = Duration.ofHours(1);

    /** The longest that one upload may take to write. */
    private static final Duration LONGEST_TRANSACTION = Duration.ofMinutes(10);

    /** Of one partition at a time. More than Kafka's default, so that a backlog of submissions takes fewer transactions. */
    private static final int FETCH_BYTES = 4 << 20;

    private final Map<String, Object> settings;
    private final Admin admin;
    private final KafkaProducer<String, byte[]> producer;
    private volatile boolean topicsExist;

    Kafka(@Identifier("default-kafka-broker") Map<String, Object> settings) {
        this.settings = settings;
        this.admin = Admin.create(with(Map.of("default.api.timeout.ms", 15_000, "request.timeout.ms", 10_000)));
        this.producer = producer(Map.of());
    }

    /** Returns the one partition that holds a study's records. */
    public static int partitionOf(Topic topic, String study) {
        return Utils.toPositive(Utils.murmur2(study.getBytes(StandardCharsets.UTF_8))) % topic.partitions();
    }

    /** Returns a record for its study's partition; a null value deletes the key. */
    public static ProducerRecord<String, byte[]> record(
            Topic topic, String study, String key, byte @Nullable [] value) {
        return new ProducerRecord<>(topic.topicName(), partitionOf(topic, study), key, value);
    }

    /** Waits for a reply from the broker, and throws {@link KafkaException} when it is a failure. */
    public static <T> T await(Future<T> reply) {
        try {
            return reply.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e);
        }
    }

    /** Returns once Kafka has them all. */
    public void publish(List<ProducerRecord<String, byte[]>> records) {
        requireTopics();
        records.stream().map(producer::send).toList().forEach(Kafka::await);
    }

    /** Returns the record's offset, once Kafka has it. */
    public long append(ProducerRecord<String, byte[]> record) {
        requireTopics();
        return await(producer.send(record)).offset();
    }

    /** Returns a producer that has not yet begun; beginning aborts and fences any other with this id. */
    public KafkaProducer<String, byte[]> transactionalProducer(String id) {
        requireTopics();
        return producer(
                Map.of(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id, ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int)
                        LONGEST_TRANSACTION.toMillis()));
    }

    KafkaConsumer<String, byte[]> reader() {
        return consumer(Map.of(
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                5000,
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                FETCH_BYTES));
    }

    /** A seek waits for the fetch in flight, which at the end of a partition would take half a second. */
    KafkaConsumer<String, byte[]> seeker() {
        return consumer(
                Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000, ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 10));
    }

    KafkaConsumer<String, byte[]> member(String group, int batch) {
        return consumer(Map.of(
                ConsumerConfig.GROUP_ID_CONFIG,
                "kinscore." + group,
                ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
                RoundRobinAssignor.class.getName(),
                ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG,
                (int) SESSION.toMillis(),
                ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG,
                1000,
                ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG,
                (int) LONGEST_WORK.toMillis(),
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                FETCH_BYTES,
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                batch));
    }

    /** Returns the offset in each partition below which every transaction is decided. */
    Map<TopicPartition, Long> ends(List<TopicPartition> partitions) {
        return ends(partitions, IsolationLevel.READ_COMMITTED);
    }

    Map<TopicPartition, Long> ends(List<TopicPartition> partitions, IsolationLevel level) {
        requireTopics();
        var latest =
                partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> OffsetSpec.latest()));
        return await(admin.listOffsets(latest, new ListOffsetsOptions(level)).all()).entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, end -> end.getValue().offset()));
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ofSeconds(2));
        admin.close(Duration.ZERO);
    }

    private void requireTopics() {
        if (!topicsExist) {
            synchronized (this) {
                if (!topicsExist) {
                    TopicSetup.ensure(admin);
                    topicsExist = true;
                }
            }
        }
    }

    private KafkaProducer<String, byte[]> producer(Map<String, Object> own) {
        Map<String, Object> all = with(own);
        all.putAll(Map.of(
                ProducerConfig.ACKS_CONFIG,
                "all",
                ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
                true,
                ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                Topic.MAX_RECORD_BYTES,
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 << 10));
        return new KafkaProducer<>(all, new StringSerializer(), new ByteArraySerializer());
    }

    private KafkaConsumer<String, byte[]> consumer(Map<String, Object> own) {
        requireTopics();
        Map<String, Object> all = with(own);
        all.putAll(Map.of(
                ConsumerConfig.ISOLATION_LEVEL_CONFIG,
                "read_committed",
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
                false,
                ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
                false));
        return new KafkaConsumer<>(all, new StringDeserializer(), new ByteArrayDeserializer());
    }

    private Map<String, Object> with(Map<String, Object> own) {
        Map<String, Object> all = new HashMap<>(settings);
        all.remove(ConsumerConfig.GROUP_ID_CONFIG);
        all.putAll(own);
        return all;
    }
}

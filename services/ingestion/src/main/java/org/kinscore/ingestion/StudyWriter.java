package org.kinscore.ingestion;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.kinscore.reports.api.Receipt;
import org.kinscore.schemas.Topic;
import org.kinscore.streaming.GenotypeStore;
import org.kinscore.streaming.StudyIndex;
import org.kinscore.streaming.kafka.Kafka;

/**
 * Writes a change to a study as one transaction that ends in a revision record.
 *
 * <p>Each partition has one transactional id, shared by all instances. So Kafka lets only one change at a time into a
 * partition: no revision can fall in the middle of another upload, and a change that commits was drafted on the
 * study's latest state. An instance that was fenced drafts its change again.
 */
@Startup
@Singleton
class StudyWriter {
    private static final Logger LOG = Logger.getLogger(StudyWriter.class);
    private static final Duration KEEP_TRYING = Duration.ofSeconds(30);
    private static final Duration LONGEST_QUEUE = Duration.ofMinutes(2);

    private final Kafka kafka;
    private final StudyIndex index;
    private final GenotypeStore genotypes;
    private final MeterRegistry metrics;
    private final List<Lane> lanes =
            IntStream.range(0, Topic.FAMILIES.partitions()).mapToObj(Lane::new).toList();

    StudyWriter(Kafka kafka, StudyIndex index, GenotypeStore genotypes, MeterRegistry metrics) {
        this.kafka = kafka;
        this.index = index;
        this.genotypes = genotypes;
        this.metrics = metrics;
        // From zero, or a rate would miss the first upload.
        List.of("accepted", "rejected", "withdrawn")
                .forEach(outcome -> metrics.counter("kinscore.families", "outcome", outcome));
    }

    /** Returns once every reader of the topic can see the change. {@code change} may run more than once. */
    Receipt commit(String study, Consumer<Draft> change) {
        Receipt receipt = lanes.get(Kafka.partitionOf(Topic.FAMILIES, study)).commit(study, change);
        Map.of("accepted", receipt.accepted(), "rejected", receipt.rejected(), "withdrawn", receipt.withdrawn())
                .forEach((outcome, count) ->
                        metrics.counter("kinscore.families", "outcome", outcome).increment(count));
        return receipt;
    }

    @PreDestroy
    void close() {
        lanes.forEach(Lane::discardProducer);
    }

    private final class Lane {
        private final int partition;
        private final Semaphore turn = new Semaphore(1, true);
        private volatile @Nullable KafkaProducer<String, byte[]> producer;

        Lane(int partition) {
            this.partition = partition;
        }

        Receipt commit(String study, Consumer<Draft> change) {
            try {
                if (!turn.tryAcquire(LONGEST_QUEUE.toSeconds(), TimeUnit.SECONDS)) {
                    throw new KafkaException("Partition " + partition + " is busy");
                }
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
            try {
                return commitOrRetry(study, change);
            } finally {
                turn.release();
            }
        }

        private Receipt commitOrRetry(String study, Consumer<Draft> change) {
            long deadline = System.nanoTime() + KEEP_TRYING.toNanos();
            while (true) {
                try {
                    return commitOnce(study, change);
                } catch (KafkaException | IllegalStateException e) {
                    discardProducer();
                    if (System.nanoTime() - deadline > 0
                            || Thread.currentThread().isInterrupted()) {
                        throw new KafkaException(e);
                    }
                    LOG.infof(
                            "Writing to partition %d again after %s",
                            partition, e.getClass().getSimpleName());
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(
                            ThreadLocalRandom.current().nextInt(50, 500)));
                }
            }
        }

        private Receipt commitOnce(String study, Consumer<Draft> change) {
            KafkaProducer<String, byte[]> current = producer();
            index.tail().catchUp();
            Consumer<ProducerRecord<String, byte[]>> transaction = record -> send(current, record);
            Departures departures = new Departures(kafka, index, study);
            Draft draft = new Draft(
                    study,
                    index.latest(study),
                    genotypes.of(study).isEmpty() ? transaction : transaction.andThen(departures));
            current.beginTransaction();
            try {
                change.accept(draft);
                departures.notes().forEach(transaction);
            } catch (RuntimeException | OutOfMemoryError e) {
                current.abortTransaction();
                throw e;
            }
            Optional<Future<RecordMetadata>> revision = draft.revision().map(current::send);
            current.commitTransaction();
            Long offset = revision.map(sent -> Kafka.await(sent).offset()).orElse(null);
            if (offset != null) {
                // A commit returns before the broker has marked it in the partition.
                index.tail().awaitOffset(Topic.FAMILIES, partition, offset);
            }
            return draft.receipt(offset);
        }

        @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if any record of the transaction did.
        private static void send(KafkaProducer<String, byte[]> producer, ProducerRecord<String, byte[]> record) {
            producer.send(record);
        }

        private KafkaProducer<String, byte[]> producer() {
            KafkaProducer<String, byte[]> current = producer;
            if (current == null) {
                current = kafka.transactionalProducer("kinscore.ingestion-" + partition);
                producer = current;
                current.initTransactions();
            }
            return current;
        }

        void discardProducer() {
            KafkaProducer<String, byte[]> current = producer;
            producer = null;
            if (current != null) {
                current.close(Duration.ZERO);
            }
        }
    }
}

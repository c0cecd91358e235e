package org.kinscore.ingestion;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;
import org.kinscore.files.FamilyFile;
import org.kinscore.files.FamilyFiles;
import org.kinscore.files.ReadOptions;
import org.kinscore.schemas.UndecodableException;
import org.kinscore.statistics.data.InputException;
import org.kinscore.streaming.FamilyKey;
import org.kinscore.streaming.FamilyRecords;

/** Reads one record of the submissions topic, with the checks that a file gets. */
final class Submission {
    private static final Logger LOG = Logger.getLogger(Submission.class);

    /** Avro's single-object encoding starts with these bytes, which no UTF-8 text does. */
    private static final byte[] AVRO = {(byte) 0xC3, 1};

    private Submission() {}

    /** Headers named like the options for reading a file are those options. */
    static FamilyFile read(ConsumerRecord<String, byte[]> record) {
        byte[] value = record.value();
        try {
            if (isAvro(record)) {
                return FamilyFiles.check(List.of(FamilyRecords.decode(value)));
            }
            Map<String, List<String>> options = new HashMap<>();
            for (ReadOptions.Spec spec : ReadOptions.SPECS) {
                List<String> values = header(record, spec.name());
                if (!values.isEmpty()) {
                    options.put(spec.name(), values);
                }
            }
            return FamilyFiles.read(new ByteArrayInputStream(value), "", new ReadOptions(options));
        } catch (InputException e) {
            throw e;
        } catch (UndecodableException e) {
            throw new InputException(
                    "The value is not a FamilyRecord of a released schema. Write it with the schema in the manual, or as JSON.",
                    e);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            LOG.errorf(
                    "Reading offset %d of submissions partition %d ended in %s",
                    record.offset(), record.partition(), e.getClass().getName());
            throw new InputException("The value could not be read. Send a family as JSON or as a FamilyRecord.", e);
        }
    }

    /** A key that names only the study allows any family. */
    static boolean keyAllows(ConsumerRecord<String, byte[]> record, String family) {
        String named = FamilyKey.parse(record.key()).family();
        return named.isEmpty() || named.equals(family);
    }

    static boolean isAvro(ConsumerRecord<String, byte[]> record) {
        byte[] value = record.value();
        return value != null
                && value.length >= AVRO.length
                && Arrays.equals(value, 0, AVRO.length, AVRO, 0, AVRO.length);
    }

    static List<String> header(ConsumerRecord<?, ?> record, String name) {
        return record.headers().lastHeader(name) == null
                ? List.of()
                : StreamSupport.stream(record.headers().headers(name).spliterator(), false)
                        .filter(header -> header.value() != null)
                        .map(header -> new String(header.value(), StandardCharsets.UTF_8))
                        .toList();
    }
}

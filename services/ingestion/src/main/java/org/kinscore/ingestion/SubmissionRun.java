package org.kinscore.ingestion;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.kinscore.files.FamilyFile;
import org.kinscore.files.FamilyFiles;
import org.kinscore.statistics.data.Families;
import org.kinscore.statistics.data.Family;
import org.kinscore.statistics.data.InputException;
import org.kinscore.streaming.FamilyKey;
import org.kinscore.streaming.FamilyRecords;

/**
 * Consecutive submissions of one study, read ahead of their turn. Avro families are checked together and stored as they
 * came, which is many times faster than reading each. JSON is never read together, since the codes in one record could
 * change how another is read.
 *
 * @param faultless the families, if the records can be stored as they are
 * @param file otherwise, what a single record holds, unless it is still to be read
 */
record SubmissionRun(
        List<ConsumerRecord<String, byte[]>> records, Optional<Families> faultless, Optional<FamilyFile> file) {
    private static final int LONGEST = 500;

    /** A larger record, or one that may be compressed, is read in its turn, so that memory stays bounded. */
    private static final int LARGEST_READ_AHEAD = 64 << 10;

    /** Cuts the records into runs, in order, and reads those on all cores. */
    static List<SubmissionRun> of(List<ConsumerRecord<String, byte[]>> records) {
        List<List<ConsumerRecord<String, byte[]>>> runs = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= records.size(); to++) {
            if (to == records.size()
                    || to - from == LONGEST
                    || !isPlain(records.get(to - 1))
                    || !isPlain(records.get(to))) {
                runs.add(records.subList(from, to));
                from = to;
            }
        }
        return runs.parallelStream()
                .map(run -> isPlain(run.get(0))
                        ? new SubmissionRun(run, check(run), Optional.empty())
                        : new SubmissionRun(run, Optional.empty(), readAhead(run.get(0))))
                .toList();
    }

    private static boolean isPlain(ConsumerRecord<String, byte[]> record) {
        return Submission.isAvro(record) && record.headers().lastHeader("text") == null;
    }

    private static Optional<Families> check(List<ConsumerRecord<String, byte[]>> records) {

        try {
            List<Family> families = new ArrayList<>();

            for (var record : records) {
                Family family = FamilyRecords.decode(record.value());
                families.add(family);
                if (!FamilyKey.parse(record.key()).family().equals(family.id())
                        || !Draft.fits(family.id(), record.value())
                        || !family.sexColumn().equals(families.get(0).sexColumn())) {
                    return Optional.empty();
                }
            }
            FamilyFile checked = FamilyFiles.check(families);
            // The check adds a column for sex where there is none, and the records lack it.
            return Optional.of(checked.families())
                    .filter(all -> checked.problems().isEmpty()
                            && all.sexColumn().equals(families.get(0).sexColumn()));
        } catch (RuntimeException | OutOfMemoryError e) {
            return Optional.empty();
        }
    }

    private static Optional<FamilyFile> readAhead(ConsumerRecord<String, byte[]> record) {
        byte[] value = record.value();
        try {
            return value != null && value.length > 0 && value.length <= LARGEST_READ_AHEAD && value[0] == '{'
                    ? Optional.of(Submission.read(record))
                    : Optional.empty();
        } catch (InputException e) {
            return Optional.empty();
        }
    }
}

package org.kinscore.genotypes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.kinscore.statistics.data.InputException;
import org.kinscore.statistics.genotypes.GenotypeBlock;
import org.kinscore.statistics.genotypes.Marker;
import org.kinscore.statistics.genotypes.Sample;

/** VCF. The reading thread only cuts the text into runs of lines; {@link VcfLine} parses them where they are decoded. */
final class VcfReader implements GenotypeReader {
    /** A block ends with the line that passes so much text. */
    private static final int TEXT_BYTES = 8 << 20;

    private final Lines lines;
    private final String header;
    private final List<Sample> samples;
    private final Queue<byte[]> spare = new ConcurrentLinkedQueue<>();

    private VcfReader(Lines lines) throws IOException {
        this.lines = lines;
        header = findHeader(lines);
        if (!header.startsWith("#CHROM\t")) {
            throw lines.fault("a VCF file has tabs between its columns. Write it again.");
        }
        Samples named = new Samples();
        Arrays.stream(header.split("\t", -1))
                .skip(VcfLine.FIXED_COLUMNS)
                .forEach(id -> named.add(new Sample("", id.strip()), lines));
        samples = named.toList(lines.name());
    }

    static VcfReader open(Lines lines) throws IOException {
        try {
            return new VcfReader(lines);
        } catch (IOException | RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    @Override
    public List<Sample> samples() {
        return samples;
    }

    @Override
    public Optional<Pending> next() throws IOException {
        byte[] text = Objects.requireNonNullElseGet(spare.poll(), () -> new byte[1 << 16]);
        int[] ends = new int[GenotypeBlock.capacity(samples.size()) + 1];
        long[] numbers = new long[ends.length];
        int count = 0;
        while (count + 1 < ends.length && ends[count] < TEXT_BYTES && nextSite()) {
            int length = lines.end() - lines.start();
            int needed = ends[count] + length + VcfLine.PADDING;
            if (needed > text.length) {
                text = Arrays.copyOf(text, needed + Math.min(needed, TEXT_BYTES / 4));
            }
            System.arraycopy(lines.bytes(), lines.start(), text, ends[count], length);
            Arrays.fill(text, needed - VcfLine.PADDING, needed, (byte) '\t');
            numbers[count] = lines.number();
            ends[++count] = needed;
        }
        return count == 0 ? Optional.empty() : Optional.of(pending(text, Arrays.copyOf(ends, count + 1), numbers));
    }

    @Override
    public void skip(long markers) throws IOException {
        long left = markers;
        while (left > 0 && nextSite()) {
            left--;
        }
    }

    @Override
    public double progress() {
        return lines.progress();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    private static String findHeader(Lines lines) throws IOException {
        while (lines.next() && lines.bytes()[lines.start()] == '#') {
            if (lines.text().startsWith("#CHROM")) {
                return lines.text();
            }
        }
        throw new InputException(
                lines.name()
                        + " is not a VCF file with a #CHROM line, nor named as PLINK's .bed or .ped. Convert BCF, BGEN and .pgen files with plink2 --make-bed.");
    }

    /** A short last line is not one bad marker: an unknown number of others are lost with it. */
    private boolean nextSite() throws IOException {
        boolean found = lines.next();
        for (; found && lines.bytes()[lines.start()] == '#'; found = lines.next()) {
            if (lines.text().startsWith("#CHROM") && !lines.text().equals(header)) {
                throw lines.fault(
                        "a second #CHROM line has other samples, or another order, so files were joined as text. Join them with bcftools.");
            }
        }
        if (found
                && !lines.terminated()
                && lines.text().chars().filter(c -> c == '\t').count() + 1 < VcfLine.FIXED_COLUMNS + samples.size()) {
            throw lines.fault("the file ends in the middle of this line, so it is truncated. Copy it again.");
        }
        return found;
    }

    private Pending pending(byte[] text, int[] ends, long[] numbers) {
        return buffer -> {
            List<Marker> markers = new ArrayList<>();
            for (int marker = 0; marker + 1 < ends.length; marker++) {
                VcfLine line = new VcfLine(text, ends[marker], ends[marker + 1] - VcfLine.PADDING);
                markers.add(line.parse(
                        numbers[marker], samples.size(), buffer, marker * GenotypeBlock.stride(samples.size())));
            }
            spare.add(text);
            return new GenotypeBlock(markers, samples.size(), buffer);
        };
    }
}

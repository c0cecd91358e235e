package org.kinscore.genotypes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kinscore.statistics.data.InputException;

class BgzipTest {
    private static final byte[] END =
            HexFormat.of().parseHex("1f8b08040000000000ff0600424302001b0003000000000000000000");

    private static byte[] block(String text) throws IOException {
        var plain = new ByteArrayOutputStream();
        try (var gzip = new GZIPOutputStream(plain)) {
            gzip.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return join(Arrays.copyOf(END, 18), Arrays.copyOfRange(plain.toByteArray(), 10, plain.size()));
    }

    private static byte[] join(byte[]... parts) {
        var whole = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(whole::writeBytes);
        return whole.toByteArray();
    }

    /** Reads as from a pipe, which has no size and gives so many bytes at a time. */
    private static List<String> piped(byte[] content, int atATime) throws IOException {
        InputStream pipe = new ByteArrayInputStream(content) {
            @Override
            public synchronized int read(byte[] into, int from, int length) {
                return super.read(into, from, Math.min(atATime, length));
            }
        };
        List<String> texts = new ArrayList<>();
        try (Lines lines = new Lines(pipe, "pipe", 0)) {
            while (lines.next()) {
                texts.add(lines.text());
            }
        }
        return texts;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 40, 1 << 20})
    void aPipeCutAnywhereIsRefused(int atATime) throws IOException {
        byte[] whole = join(block("one\n"), block("two\n"), END);
        assertThat(piped(whole, atATime)).containsExactly("one", "two");
        assertThat(piped(join(whole, whole), atATime)).containsExactly("one", "two", "one", "two");
        for (int length = 2; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> piped(cut, atATime), "cut at %d", length).hasMessageContaining("cut short");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 40, 1 << 20})
    void noDamagedByteLosesALineInSilence(int atATime) throws IOException {
        byte[] whole = join(block("one\n"), END, block("two\n"), block("three\n"), END);
        for (int at = 2; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) 0xFF;
            try {
                assertThat(piped(damaged, atATime)).as("byte %d", at).containsExactly("one", "two", "three");
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("damaged");
            }
        }
    }

    @Test
    void aFileCutBetweenTwoBlocksIsRefused(@TempDir Path folder) throws IOException {
        Path file = Files.write(folder.resolve("calls.vcf.gz"), block("a line\n"));
        assertThatThrownBy(() -> Lines.open(file)).hasMessageContaining("cut short");

        Files.write(file, END, StandardOpenOption.APPEND);
        try (Lines lines = Lines.open(file)) {
            assertThat(lines.next()).isTrue();
            assertThat(lines.text()).isEqualTo("a line");
            assertThat(lines.next()).isFalse();
        }
    }
}

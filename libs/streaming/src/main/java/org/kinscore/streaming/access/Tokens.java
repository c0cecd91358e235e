package org.kinscore.streaming.access;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.kinscore.reports.api.BearerToken;
import org.kinscore.statistics.data.Digest;
import org.kinscore.statistics.data.InputException;

/** The tokens that a service accepts. They are looked up by digest, so the time taken tells nothing about them. */
final class Tokens {
    static final Tokens NONE = new Tokens(Map.of());

    /** Nothing slows a guesser down, so a token must be too long to guess: 128 bits in hexadecimal. */
    private static final int SHORTEST = 32;

    private static final int LARGEST_FILE = 1 << 20;

    private final Map<String, Role> byDigest;

    private Tokens(Map<String, Role> byDigest) {
        this.byDigest = byDigest;
    }

    /** Reads lines of {@code ROLE TOKEN # comment}. A message never quotes the file, since any word may be a token. */
    static Tokens read(Path file) {
        Map<String, Role> byDigest = new HashMap<>();
        List<String> lines = text(file).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).replaceFirst("(?s)(^|\\s)#.*", "").strip();
            if (line.isEmpty()) {
                continue;
            }
            String place = "Line " + (i + 1) + " of " + file;
            String[] words = line.split("\\s+", -1);
            if (words.length != 2 || !words[0].matches("(?i)read|write")) {
                throw new InputException(place + " must be 'read TOKEN' or 'write TOKEN'.");
            }
            if (words[1].length() < SHORTEST || !BearerToken.isWellFormed(words[1])) {
                throw new InputException(place + " needs a token of at least " + SHORTEST
                        + " letters and digits. Make one with 'openssl rand -hex 32'.");
            }
            if (byDigest.put(digest(words[1]), Role.valueOf(words[0].toUpperCase(Locale.ROOT))) != null) {
                throw new InputException(place + " repeats a token. Give each token one line.");
            }
        }
        return new Tokens(byDigest);
    }

    Optional<Role> roleOf(String token) {
        return Optional.ofNullable(byDigest.get(digest(token)));
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
            if (bytes.length > LARGEST_FILE) {
                throw new InputException("KINSCORE_TOKENS_FILE names a file above 1 MB. Name the file of tokens.");
            }
            return BearerToken.decode(bytes);
        } catch (IOException e) {
            // The setting is not quoted either: someone may have put a token in it.
            throw new InputException(
                    "Cannot read the file that KINSCORE_TOKENS_FILE names. Check its path and its permissions.");
        }
    }

    private static String digest(String token) {
        return new Digest().add(token.getBytes(StandardCharsets.UTF_8)).hex();
    }
}

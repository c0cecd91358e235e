package org.kinscore.system;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kinscore.reports.Json;
import org.kinscore.statistics.data.Family;

/** An example file, cut into whole families. */
record Example(String header, List<String> families) {
    static Example read(String name) throws IOException {
        List<String> lines = Files.readAllLines(Launcher.example(name));
        var families = lines.stream()
                .skip(1)
                .collect(Collectors.groupingBy(
                        line -> line.substring(0, line.indexOf(',')),
                        LinkedHashMap::new,
                        Collectors.joining("\n", "", "\n")));
        return new Example(lines.get(0) + "\n", List.copyOf(families.values()));
    }

    /** Returns this many families, the example's over and over under new ids. */
    String repeated(int count) {
        StringBuilder table = new StringBuilder(header);
        for (int id = 1; id <= count; id++) {
            for (String line : families.get((id - 1) % families.size()).lines().toList()) {
                table.append(id).append(line, line.indexOf(','), line.length()).append('\n');
            }
        }
        return table.toString();
    }

    String table(int from, int to) {
        return header + String.join("", families.subList(from, Math.min(to, families.size())));
    }

    static byte[] json(Family family) {
        List<Map<String, String>> members = family.members().stream()
                .map(member -> {
                    Map<String, String> fields = new TreeMap<>(
                            Map.of("id", member.id(), "father", member.father(), "mother", member.mother()));
                    IntStream.range(0, family.columns().size())
                            .forEach(i -> fields.put(
                                    family.columns().get(i), member.values().get(i)));
                    return fields;
                })
                .toList();
        return Json.compact(Map.of("id", family.id(), "members", members)).getBytes(StandardCharsets.UTF_8);
    }
}

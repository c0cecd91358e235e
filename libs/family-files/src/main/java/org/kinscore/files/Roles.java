package org.kinscore.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kinscore.statistics.data.InputException;
import org.kinscore.statistics.data.TextColumn;

/** Which column took which role. */
final class Roles {
    private final Table table;
    private final Map<Role, Integer> columns = new EnumMap<>(Role.class);
    private final Map<Role, String> given;
    private final List<String> simple;

    Roles(Table table, ReadOptions options, List<String> notes) {
        this.table = table;
        this.given = given(options);
        this.simple = table.names().stream().map(Role::simplify).toList();
        given.forEach(this::assign);
        for (Role role : List.of(Role.FAMILY, Role.FATHER, Role.MOTHER, Role.ID, Role.SEX, Role.PROBAND, Role.TWIN)) {
            guess(role, notes);
        }
        if ((!has(Role.FAMILY) && !has(Role.ID)) || given.containsKey(Role.FAMILIES)) {
            List.of(Role.SIZE, Role.AFFECTED, Role.FAMILIES).forEach(role -> guess(role, notes));
        }
        if (!has(Role.ID)) {
            dropParents(notes);
        }
    }

    /** Returns the simplified names that mark a row as the header. */
    static Set<String> knownNames(ReadOptions options) {
        Set<String> names = new HashSet<>();
        Arrays.stream(Role.values()).forEach(role -> names.addAll(role.usualNames()));
        given(options).values().forEach(name -> names.add(Role.simplify(name)));
        names.remove("");
        return names;
    }

    boolean has(Role role) {
        return columns.containsKey(role);
    }

    /** Returns the role's column, or {@link Table#ABSENT}. */
    int column(Role role) {
        return columns.getOrDefault(role, Table.ABSENT);
    }

    String name(Role role) {
        return has(role) ? table.name(column(role)) : "";
    }

    /** Returns each role's column by the role's name. */
    Map<String, String> names() {
        Map<String, String> names = new LinkedHashMap<>();
        columns.keySet().forEach(role -> names.put(role.label(), name(role)));
        return names;
    }

    boolean wasGiven(Role role) {
        return given.containsKey(role);
    }

    boolean areOfCounts() {
        return has(Role.FAMILIES) && (has(Role.SIZE) || has(Role.AFFECTED));
    }

    /** Returns the named columns that hold no ids. */
    int[] variables() {
        List<Integer> ids = Stream.of(Role.FAMILY, Role.ID, Role.FATHER, Role.MOTHER)
                .map(this::column)
                .toList();
        return IntStream.range(0, table.names().size())
                .filter(column -> !table.name(column).isEmpty() && !ids.contains(column))
                .toArray();
    }

    /** Returns the columns that {@code --column} names. */
    static Map<Role, String> given(ReadOptions options) {
        Map<Role, String> given = new EnumMap<>(Role.class);
        for (String option : options.all("column")) {
            String[] parts = option.split("=", 2);
            Role role = Arrays.stream(Role.values())
                    .filter(each -> parts.length == 2 && each.label().equalsIgnoreCase(parts[0].strip()))
                    .findFirst()
                    .orElseThrow(() -> new InputException("--column " + Words.show(option)
                            + " is not ROLE=NAME. The roles are "
                            + Words.list(Arrays.stream(Role.values())
                                    .map(Role::label)
                                    .toList()) + "."));
            String earlier = given.put(role, parts[1].strip());
            if (earlier != null && !earlier.equalsIgnoreCase(parts[1].strip())) {
                throw new InputException("--column gives the role " + role.label() + " twice. Give it once.");
            }
        }
        return given;
    }

    private void assign(Role role, String name) {
        if (name.isEmpty()) {
            return;
        }
        int column = table.find(name);
        if (column == Table.ABSENT) {
            throw new InputException("--column " + role.label() + "=" + Words.show(name) + " names no column. "
                    + table.describeColumns());
        }
        if (columns.containsValue(column)) {
            throw new InputException("--column gives " + Words.show(name) + " two roles. A column takes one.");
        }
        columns.put(role, column);
    }

    private void guess(Role role, List<String> notes) {
        if (wasGiven(role)) {
            return;
        }

        List<Integer> candidates = new ArrayList<>();
        for (String usual : role.usualNames()) {
            for (int column = 0; column < simple.size(); column++) {
                if (simple.get(column).equals(usual) && !columns.containsValue(column)) {
                    candidates.add(column);
                }
            }
        }
        if (candidates.isEmpty()) {
            return;
        }
        columns.put(role, role == Role.ID && candidates.size() > 1 ? likeliestId(candidates) : candidates.get(0));
        if (candidates.size() > 1) {
            notes.add("Of the columns "
                    + Words.list(candidates.stream().map(table::name).toList()) + ", " + name(role) + " was taken as "
                    + role.label() + ". For another, give --column " + role.label() + "=NAME.");
        }
    }

    /** Prefers the column in which most parents are found, then the one with most values. */
    private int likeliestId(List<Integer> candidates) {
        Set<String> parents = Stream.of(Role.FATHER, Role.MOTHER)
                .filter(this::has)
                .flatMap(role -> Columns.values(table.column(column(role))))
                .collect(Collectors.toSet());
        int best = Table.ABSENT;
        long bestScore = -1;
        for (int candidate : candidates) {
            TextColumn ids = Levels.of(table.column(candidate)).values();
            long score = (Columns.values(ids).filter(parents::contains).count() << Integer.SIZE) + ids.size();
            if (score > bestScore) {
                best = candidate;
                bestScore = score;
            }
        }
        return best;
    }

    private void dropParents(List<String> notes) {
        for (Role parent : List.of(Role.FATHER, Role.MOTHER)) {
            if (has(parent) && wasGiven(parent)) {
                throw new InputException("Parents need a column of person ids. Name it with --column id=NAME. "
                        + table.describeColumns());
            }
        }
        List<String> names = Stream.of(Role.FATHER, Role.MOTHER)
                .filter(this::has)
                .map(this::name)
                .toList();
        if (!names.isEmpty()) {
            notes.add("No column holds person ids, so there is no pedigree and these are ordinary variables: "
                    + Words.list(names) + ". If they do name people, give --column id=NAME.");
        }
        columns.remove(Role.FATHER);
        columns.remove(Role.MOTHER);
    }
}

package org.kinscore.statistics.data;

import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Packs single families into columns. */
final class FamiliesBuilder {
    private final TextColumn.Builder familyIds = new TextColumn.Builder();
    private final TextColumn.Builder personIds = new TextColumn.Builder();
    private final IntStream.Builder starts = IntStream.builder();
    private final IntStream.Builder fathers = IntStream.builder();
    private final IntStream.Builder mothers = IntStream.builder();
    private final IntStream.Builder twins = IntStream.builder();
    private final ByteArrayOutputStream sexes = new ByteArrayOutputStream();
    private final BitSet probands = new BitSet();
    private final Map<String, TextColumn.Builder> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final TreeSet<String> sexColumns = new TreeSet<>();

    // Families mostly have the columns of the one before, which then need not be looked up.
    private List<String> lastNames = List.of();
    private List<TextColumn.Builder> lastColumns = List.of();

    void add(Family family) {
        int start = personIds.size();
        familyIds.add(family.id());
        starts.add(start);
        addPedigree(family, start);
        if (!family.columns().equals(lastNames)) {
            lastNames = family.columns();
            lastColumns = lastNames.stream()
                    .map(name -> columns.computeIfAbsent(name, unused -> new TextColumn.Builder()))
                    .toList();
        }
        for (int c = 0; c < family.columns().size(); c++) {
            TextColumn.Builder column = lastColumns.get(c);
            column.padTo(start);
            for (Family.Member member : family.members()) {
                column.add(member.values().get(c));
            }
            if (column.size() != personIds.size()) {
                throw new InputException("Family " + family.id() + " names the column "
                        + family.columns().get(c) + " twice. Rename one.");
            }
        }
        if (!family.sexColumn().isEmpty()) {
            sexColumns.add(family.sexColumn());
        }
    }

    Families build() {
        int people = personIds.size();
        Map<String, TextColumn> built = new HashMap<>();
        columns.forEach((name, column) -> {
            column.padTo(people);
            built.put(name, column.build());
        });
        var members = new Pedigrees.Members(
                personIds.build(),
                fathers.build().toArray(),
                mothers.build().toArray(),
                sexes.toByteArray(),
                probands,
                twins.build().toArray());
        var pedigrees =
                new Pedigrees(familyIds.build(), starts.add(people).build().toArray(), members);
        return new Families(pedigrees, built, sexColumns.isEmpty() ? "" : sexColumns.first(), new int[0]);
    }

    private void addPedigree(Family family, int start) {
        Map<String, Integer> rows = new HashMap<>();
        for (Family.Member member : family.members()) {
            if (member.id().isEmpty() || rows.put(member.id(), start + rows.size()) != null) {
                throw new InputException(
                        "Family " + family.id() + " has an empty or repeated id. Give each member their own.");
            }
        }
        if (rows.isEmpty()) {
            throw new InputException("Family " + family.id() + " has no members. Add them, or leave the family out.");
        }
        Map<String, Integer> firstTwins = new HashMap<>();
        for (Family.Member member : family.members()) {
            int row = personIds.size();
            personIds.add(member.id());
            fathers.add(parentRow(family, rows, member.father()));
            mothers.add(parentRow(family, rows, member.mother()));
            twins.add(member.twin().isEmpty() ? Pedigrees.NOBODY : firstTwins.merge(member.twin(), row, Math::min));
            sexes.write(Pedigrees.code(member.sex()));
            probands.set(row, member.proband());
        }
    }

    private static int parentRow(Family family, Map<String, Integer> rows, String parent) {
        Integer row = parent.isEmpty() ? Integer.valueOf(Pedigrees.NOBODY) : rows.get(parent);
        if (row == null) {
            throw new InputException("Family " + family.id() + " names a parent who is not a member. Add the parent.");
        }
        return row;
    }
}

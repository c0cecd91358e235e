package org.kinscore.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kinscore.statistics.data.Families;
import org.kinscore.statistics.data.InputException;
import org.kinscore.statistics.data.Pedigrees;
import org.kinscore.statistics.data.TextColumn;
import org.kinscore.statistics.stages.Wording;

/** Turns a table with a row per person into families, and sets the faulty ones aside. */
final class PeopleTable {
    private final Table table;
    private final Roles roles;
    private final ReadOptions options;
    private final List<String> notes;

    PeopleTable(Table table, Roles roles, ReadOptions options, List<String> notes) {
        this.table = table;
        this.roles = roles;
        this.options = options;
        this.notes = notes;
    }

    FamilyFile read() {
        if (!roles.has(Role.FAMILY) && !roles.has(Role.FATHER) && !roles.has(Role.MOTHER)) {
            throw new InputException("No column says who belongs to which family. Name it with --column family=NAME, or"
                    + " name the columns id, father and mother. " + table.describeColumns());
        }
        if (table.rows() == 0) {
            throw new InputException("The file has a header and no rows. Add a row for each person.");
        }
        Values.clean(table, roles.variables(), options, notes);

        People people = link();
        Optional<byte[]> stated = Sexes.read(table, roles, people, options, notes);
        byte[] sex = stated.orElseGet(() -> new byte[people.count()]);
        int[] twins = Marks.twins(table, roles, people);
        PedigreeChecks checks = new PedigreeChecks(table, people);
        checks.ids(
                roles.has(Role.FAMILY)
                        ? "Give each member of a family their own id, or remove the repeated row."
                        : "Give each person their own id, or name the column of families with --column family=NAME.");
        checks.sizes();
        options.single("wrong-sex").ifPresent(choice -> notes.addAll(checks.settleWrongSex(sex, choice)));
        checks.ancestry();
        checks.parents(
                sex,
                stated.isPresent() ? table.rows() : 0,
                () -> "Swap them; if the whole columns are swapped, give " + Sexes.swap(roles) + ".");
        checks.twins(twins, sex);
        var members = new Pedigrees.Members(
                people.ids(),
                people.father(),
                people.mother(),
                sex,
                Marks.probands(table, roles, options, notes),
                twins);
        BitSet invalid = new BitSet();
        List<Problem> problems = problems(people, invalid);
        List<Problem> doubts = Doubts.ofParents(table, people, invalid, notes);
        String sexColumn = stated.isPresent() ? roles.name(Role.SEX) : "";
        Families families = new ValidPeople(people, invalid).families(table, roles.variables(), members, sexColumn);
        return new FamilyFile(families, problems, notes, roles.names(), doubts);
    }

    private People link() {
        Levels families = roles.has(Role.FAMILY) ? families() : new Levels(TextColumn.of(""), new int[table.rows()]);
        TextColumn ids = roles.has(Role.ID) ? wholeNumbers(table.take(roles.column(Role.ID))) : numberMembers(families);
        if (roles.has(Role.ID) && roles.has(Role.FAMILY)) {
            refuseFamilyAsId(families, ids);
        }
        People people = Parents.link(table, roles, families, ids, options);
        if (people.count() > table.rows()) {
            notes.add("Added "
                    + Wording.count(
                            people.count() - table.rows(),
                            "parent who is named but has",
                            "parents who are named but have")
                    + " no row, such as " + people.show(table.rows()) + ".");
        }
        return roles.has(Role.FAMILY) ? people : people.inParts();
    }

    private Levels families() {
        Levels families = bringTogether(Levels.of(wholeNumbers(table.take(roles.column(Role.FAMILY)))));
        for (int row = 0; row < table.rows() && families.values().isMissing(0); row++) {
            if (families.codes()[row] == 0) {
                table.fault(
                        row,
                        "The row names no family. Fill in " + Words.show(roles.name(Role.FAMILY))
                                + ", or remove the row.");
            }
        }
        if (!roles.has(Role.ID)) {
            findTotals(families);
        }
        return families;
    }

    /** Without ids, nothing else would tell a spreadsheet's last row of totals from a family of one. */
    private void findTotals(Levels families) {
        int[] codes = families.codes();
        int last = IntStream.range(0, codes.length)
                .reduce((a, b) -> table.line(a) > table.line(b) ? a : b)
                .orElseThrow();
        String name = families.values().get(codes[last]);
        if (!name.isEmpty()
                && Triangle.isMargin(name)
                && Arrays.stream(codes).filter(code -> code == codes[last]).count() == 1) {
            table.fault(last, "This looks like a row of totals and not a person. Remove it.");
        }
    }

    /** Sorts the table by family, so that the later steps find a family's rows side by side in the processor's cache. */
    private Levels bringTogether(Levels families) {
        int[] codes = families.codes();
        if (IntStream.range(1, codes.length).allMatch(row -> codes[row - 1] <= codes[row])) {
            return families;
        }
        int[] order = Groups.of(codes, families.count(), (a, b) -> 0).rows();
        table.reorder(order);
        return new Levels(families.values(), Ints.gather(codes, order));
    }

    /** Undoes the 1.0 that pandas and others write for the id 1, where every id is written so. */
    private static TextColumn wholeNumbers(TextColumn ids) {
        return ids.contains('.')
                        && Columns.values(ids).allMatch(id -> id.endsWith(".0") && !Double.isNaN(Columns.number(id)))
                ? Columns.map(ids, id -> id.substring(0, id.length() - 2))
                : ids;
    }

    /** Numbers each family's rows in the order of their values, which no reordering of rows or columns changes. */
    private TextColumn numberMembers(Levels families) {
        TextColumn[] columns = Arrays.stream(roles.variables())
                .boxed()
                .sorted(Comparator.comparing(table::name, String.CASE_INSENSITIVE_ORDER))
                .map(table::column)
                .toArray(TextColumn[]::new);
        Groups groups = Groups.of(families.codes(), families.count(), (a, b) -> {
            int order = 0;
            for (int column = 0; column < columns.length && order == 0; column++) {
                order = columns[column].compare(a, columns[column], b);
            }
            return order;
        });
        int[] places = new int[table.rows()];
        for (int at = 0; at < places.length; at++) {
            int row = groups.rows()[at];
            places[row] = at - groups.starts()[families.codes()[row]];
        }
        TextColumn.Builder numbers = new TextColumn.Builder();
        IntStream.rangeClosed(0, Arrays.stream(places).max().orElse(0))
                .forEach(place -> numbers.add(Integer.toString(place + 1)));
        return numbers.build().gather(places);
    }

    private void refuseFamilyAsId(Levels families, TextColumn ids) {
        if (families.count() < ids.size()
                && !roles.has(Role.FATHER)
                && IntStream.range(0, ids.size())
                        .allMatch(row -> ids.compare(row, families.values(), families.codes()[row]) == 0)) {
            throw new InputException(
                    "The column " + Words.show(roles.name(Role.ID)) + " repeats " + Words.show(roles.name(Role.FAMILY))
                            + ", so it does not tell a family's members apart. Name the column that does with --column id=NAME,"
                            + " or give --column id= if there is none.");
        }
    }

    private List<Problem> problems(People people, BitSet invalid) {
        List<Problem> problems = new ArrayList<>();
        BitSet nameless = new BitSet();
        for (Table.Fault fault : table.faults()) {
            int family = people.families().codes()[fault.row()];
            String id = people.familyId(fault.row());
            invalid.set(family);
            // Rows without a family are no family: what else is wrong among them means nothing.
            if (!nameless.get(fault.row())) {
                problems.add(new Problem(id, table.line(fault.row()), fault.cause()));
            }
            nameless.set(fault.row(), id.isEmpty());
        }
        problems.sort(Comparator.comparingInt(Problem::line));
        return problems;
    }
}

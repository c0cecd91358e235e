package org.kinscore.files;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kinscore.statistics.data.Families;
import org.kinscore.statistics.data.Pedigrees;
import org.kinscore.statistics.data.TextColumn;

/** Finds numbers such as -9 and 999 that probably stand for a missing value. They are reported, and never dropped. */
final class MissingCodes {
    private static final double[] CODES = {-9999, -999, -99, -9, 99, 999, 9999, 99_999};
    /** Fewer values than this say nothing about a range. */
    private static final int FEWEST_VALUES = 10;

    private MissingCodes() {}

    static void addNotes(String name, TextColumn column, List<String> notes) {
        for (double code : suspects(column)) {
            notes.add(aboutCode(name, code));
        }
    }

    static void addDoubts(Families families, String name, List<Problem> doubts) {
        TextColumn column = families.column(name).orElseThrow();
        Pedigrees pedigrees = families.pedigrees();
        for (double code : suspects(column)) {
            String cause = aboutCode(name, code);
            IntStream.range(0, column.size())
                    .filter(person -> column.number(person) == code)
                    .forEach(person -> doubts.add(
                            new Problem(pedigrees.familyId(pedigrees.familyOf(person)), families.line(person), cause)));
        }
    }

    private static String aboutCode(String name, double code) {
        return Words.show(name) + " holds " + Words.number(code)
                + ", far from its other values. If that stands for missing, give --missing " + Words.show(name) + "="
                + Words.number(code) + ".";
    }

    /** Returns the usual codes for missing that are the only negative values, or lie half a range outside the others. */
    private static double[] suspects(TextColumn column) {
        boolean[] seen = new boolean[CODES.length];
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        int count = 0;
        for (int row = 0; row < column.size(); row++) {
            double value = column.number(row);
            int code = value <= -9 || value >= 99 ? Arrays.binarySearch(CODES, value) : -1;
            if (code >= 0) {
                seen[code] = true;
            } else if (!Double.isNaN(value)) {
                least = value < least ? value : least;
                most = value > most ? value : most;
                count++;
            }
        }
        double margin = (most - least) / 2;
        double low = least >= 0 ? 0 : least - margin;
        double high = most + margin;
        return count < FEWEST_VALUES
                ? new double[0]
                : IntStream.range(0, CODES.length)
                        .filter(code -> seen[code])
                        .mapToDouble(code -> CODES[code])
                        .filter(code -> code < low || code > high)
                        .toArray();
    }
}

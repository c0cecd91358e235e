package org.kinscore.statistics.formula;

import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.kinscore.statistics.data.TextColumn;
import org.kinscore.statistics.data.YesNo;

/** What a column holds, judged from all of its values. */
public enum ColumnType {
    EMPTY,
    NUMBERS,
    YES_NO,
    TEXT,
    /** Numbers with text among them, which is a mistake and not a set of categories. */
    MIXED;

    /** So many different numbers are measurements, however much text stands beside them. */
    private static final int MANY_NUMBERS = 10;

    public static ColumnType of(TextColumn column) {
        int numbers = 0;
        int words = 0;
        int others = 0;
        for (int row = 0; row < column.size(); row++) {
            if (!Double.isNaN(column.number(row))) {
                numbers++;
            } else if (!column.isMissing(row)) {
                words++;
                others += others > 0 || Double.isNaN(YesNo.parse(column.get(row))) ? 1 : 0;
            }
        }
        if (words == 0) {
            return numbers == 0 ? EMPTY : NUMBERS;
        }
        Set<Double> distinct = IntStream.range(0, numbers == 0 ? 0 : column.size())
                .mapToDouble(column::number)
                .filter(value -> !Double.isNaN(value))
                .boxed()
                .distinct()
                .limit(MANY_NUMBERS)
                .collect(Collectors.toSet());
        if (others == 0 && Set.of(0.0, 1.0).containsAll(distinct) && !hasThirdLetter(column)) {
            return YES_NO;
        }
        return numbers >= words || distinct.size() == MANY_NUMBERS ? MIXED : TEXT;
    }

    /** F means false only beside T. With Y and N alone it is a category, as in yes, never and former. */
    private static boolean hasThirdLetter(TextColumn column) {
        Set<String> words = IntStream.range(0, column.size())
                .mapToObj(column::get)
                .distinct()
                .map(word -> word.toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        return words.contains("f") && (words.contains("y") || words.contains("n")) && !words.contains("t");
    }
}

package org.kinscore.genotypes;

import org.kinscore.statistics.data.TextColumn;
import org.kinscore.statistics.genotypes.Marker;

/** Makes markers from the words that the formats share. */
final class Markers {
    /** A longer name or allele is cut, so that a block and a result stay small. */
    private static final int LONGEST_TEXT = 200;

    private Markers() {}

    /** A marker without an id is named by its place. */
    static Marker of(String chromosome, String position, String id, String first, String second, String problem) {
        double place = position(position);
        return new Marker(
                shortened(chromosome),
                place > 0 ? (long) place : 0,
                shortened(id.equals(".") ? chromosome + ":" + position : id),
                shortened(first),
                shortened(second),
                Double.isNaN(place) ? Marker.UNREADABLE : place < 0 ? Marker.EXCLUDED : problem);
    }

    /** Returns NaN for what is no number. */
    static double position(String word) {
        return TextColumn.of(word).number(0);
    }

    static Marker unreadable(long line) {
        return new Marker("", 0, "line " + line, "", "", Marker.UNREADABLE);
    }

    private static String shortened(String text) {
        return text.length() <= LONGEST_TEXT ? text : text.substring(0, LONGEST_TEXT) + "...";
    }
}

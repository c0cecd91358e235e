package org.kinscore.reports;

import java.util.Map;
import org.kinscore.statistics.stages.Option;

/** Spells options as the command line takes them. */
final class Arguments {
    private Arguments() {}

    /** Of a result's options with the value true, only {@code --affected} means it as text. */
    static boolean isFlag(Map.Entry<String, String> option) {
        return option.getValue().equals("true") && !option.getKey().equals(Option.AFFECTED.name());
    }

    /** Quotes a word for a POSIX shell; of {@code --option=value}, only the value. */
    static String quoted(String word) {
        int value = word.matches("(?s)--[\\w-]+=.*") ? word.indexOf('=') + 1 : 0;
        return word.matches("[\\w.,/:=-]+")
                ? word
                : word.substring(0, value) + "'" + word.substring(value).replace("'", "'\\''") + "'";
    }
}

package org.kinscore.files;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a column can stand for, with its usual names, the likeliest first. */
enum Role {
    FAMILY("family famid fid familyid ped pedigree pedid pedigreeid kindred"),
    ID("id iid person individual indid member animal personid individualid memberid subjectid"),
    FATHER("father fatherid fa pat dad dadid sire paternalid"),
    MOTHER("mother motherid mo mat mom momid dam maternalid"),
    SEX("sex gender"),
    PROBAND("proband probnd isproband"),
    TWIN("mztwin"),
    SIZE("size familysize sibshipsize householdsize siblings"),
    AFFECTED("affected naffected numberaffected cases"),
    FAMILIES("families nfamilies frequency freq count sibships households");

    @SuppressWarnings("ImmutableEnumChecker") // From List.of.
    private final List<String> names;

    Role(String names) {
        this.names = List.of(names.split(" "));
    }

    List<String> usualNames() {
        return names;
    }

    boolean isOfCounts() {
        return this == SIZE || this == AFFECTED || this == FAMILIES;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    static boolean isUsualName(String name) {
        return Arrays.stream(values())
                .anyMatch(role -> !role.isOfCounts() && role.usualNames().contains(simplify(name)));
    }

    /** Drops letter case and the marks between words, so that Family ID, family_id and #FID are all known. */
    static String simplify(String name) {
        StringBuilder simple = new StringBuilder();
        for (int at = 0; at < name.length(); at++) {
            if (" _.-#".indexOf(name.charAt(at)) < 0) {
                simple.append(Character.toLowerCase(name.charAt(at)));
            }
        }
        return simple.toString();
    }
}

package org.kinscore.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kinscore.statistics.data.Family;
import org.kinscore.statistics.data.InputException;
import org.kinscore.statistics.data.Sex;

class GivenFamilyTest {
    private static final Family SOUND = family("good", "c,a,b,MALE,t a,,,MALE, b,,,FEMALE, d,a,b,MALE,t");

    /** Each member is id, father, mother, sex and twin label. */
    private static Family family(String id, String members) {
        return new Family(
                id,
                List.of(),
                "",
                Stream.of(members.split(" "))
                        .map(member -> member.split(",", -1))
                        .map(cells -> new Family.Member(
                                cells[0], cells[1], cells[2], Sex.valueOf(cells[3]), false, cells[4], List.of()))
                        .toList());
    }

    @Test
    void aSoundFamilyPassesAndGetsAColumnForSex() {
        FamilyFile file = FamilyFiles.check(List.of(SOUND));
        assertThat(file.problems()).isEmpty();
        assertThat(file.families().family(0).members())
                .extracting(Family.Member::values)
                .containsExactly(List.of("M"), List.of("F"), List.of("M"), List.of("M"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,b,,MALE, b,a,,MALE, | own ancestor",
                "a,,,FEMALE, c,a,,MALE, | The father a is female",
                "a,,,FEMALE, b,,,MALE, c,a,b,MALE, | Swap them",
                "a,,,UNKNOWN, c,a,,MALE, d,,a,MALE, | both as a father and as a mother",
                "a,,,FEMALE,t b,,,MALE,t | differ in sex"
            })
    void anImpossiblePedigreeIsNamedAndNoFamilyReturned(String members, String cause) {
        FamilyFile file = FamilyFiles.check(List.of(SOUND, family("bad", members)));
        assertThat(file.problems())
                .isNotEmpty()
                .allMatch(problem ->
                        problem.family().equals("bad") && problem.cause().contains(cause));
        assertThat(file.families().pedigrees().familyCount()).isZero();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "bad | a,,,MALE,0 b,,,MALE,0 | no twin",
                "bad | a,,,MALE, a,,,MALE, | repeated id",
                "bad | a,x,,MALE, | not a member",
                "good | a,,,MALE, | one id"
            })
    void partsThatDoNotFitTogetherAreRefused(String id, String members, String cause) {
        assertThatThrownBy(() -> FamilyFiles.check(List.of(SOUND, family(id, members))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}

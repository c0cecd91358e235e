package org.kinscore.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kinscore.statistics.data.Families;
import org.kinscore.statistics.data.Pedigrees;

/** Files that could be misread without anyone noticing. */
class NothingInSilenceTest {
    private static FamilyFiles.Source source(String text) {
        return new FamilyFiles.Source(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "", ReadOptions.DEFAULTS);
    }

    private static FamilyFile read(String text) throws IOException {
        return FamilyFiles.read(source(text).in(), "", ReadOptions.DEFAULTS);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"id\": \"a\", \"members\": [{\"id\": 1, \"ldl\": 3.125}, {\"id\": 2, \"ldl\": 2.875}]}",
                "family,id,ldl\na,1,3.125\na,2,2.875\n"
            })
    void eachOfTwoJoinedFilesKeepsItsOwnDecimalMark(String pedigree) throws IOException {
        Families joined = FamilyFiles.read(source(pedigree), source("family;id;bmi\na;1;22,5\na;2;24,1\n"))
                .families();
        assertThat(joined.column("ldl").orElseThrow().number(0)).isEqualTo(3.125);
        assertThat(joined.column("bmi").orElseThrow().number(0)).isEqualTo(22.5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-", "-9", "none"})
    void aPlaceholderMakesNoTwins(String label) throws IOException {
        Pedigrees pedigrees = read("family,id,sex,mztwin\na,1,M,%1$s\na,2,M,%1$s\n".formatted(label))
                .families()
                .pedigrees();
        assertThat(pedigrees.twinGroup(1)).isEqualTo(Pedigrees.NOBODY);
    }

    @Test
    void anOpenEndedHeadingOfCountsIsRefusedAndAnUnlabelledRowIsNoted() throws IOException {
        assertThatThrownBy(() -> read("size,0,1,2\n1,5,2,\n2,7,3,1\n3 or more,4,2,1\n"))
                .hasMessageContaining("3 or more");
        assertThat(read("size,0,1,2\n1,5,2,\n2,7,3,1\n,12,5,1\n").notes())
                .anyMatch(note -> note.contains("Line 4 has no label"));
    }

    @Test
    void aRowBehindAHashAndAColumnOfRowNamesAreNoted() throws IOException {
        assertThat(read("family,id,age\n1,1,50\n#2,1,60\n3,1,70\n").notes())
                .anyMatch(note -> note.contains("Line 3 starts with #"));
        assertThat(read("id,family,age,bmi\n101,1,50,22,1\n102,1,51,23,0\n").notes())
                .anyMatch(note -> note.contains("row name"));
    }

    @Test
    void pointsThatCouldMarkThousandsBetweenSemicolonsAreNoted() throws IOException {
        assertThat(read("family;grams\n1;3.520\n1;950\n").notes())
                .anyMatch(note -> note.contains("grams") && note.contains("--decimal comma"));
        assertThat(read("family;kg\n1;3.520\n1;0.95\n").notes()).isEmpty();
        assertThat(read("size;0;1\n1;1.000;12\n").notes()).anyMatch(note -> note.contains("--decimal comma"));
    }

    @Test
    void aTriangleTakesTheDecimalMarkThatIsGiven() {
        assertThat(Reading.values(Reading.read("size;0;1\n1;1.000;12\n", "decimal comma"), "families"))
                .containsExactly("1000", "12");
    }

    @Test
    void aCodeThatFindsNoColumnOrNobodyIsNoted() {
        assertThat(Reading.read("family,index,geschlecht\n1,2,0\n", "proband-code 2", "female 0")
                        .notes())
                .anyMatch(note -> note.contains("--column proband=NAME"))
                .anyMatch(note -> note.contains("--column sex=NAME"));
        assertThat(Reading.read("family,proband\n1,1\n1,0\n", "proband-code 2").notes())
                .anyMatch(note -> note.contains("Nobody was marked"));
    }
}

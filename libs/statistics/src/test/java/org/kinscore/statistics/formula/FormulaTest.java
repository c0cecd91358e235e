package org.kinscore.statistics.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kinscore.statistics.TestFamilies;
import org.kinscore.statistics.data.Families;
import org.kinscore.statistics.data.Family;
import org.kinscore.statistics.data.InputException;
import org.kinscore.statistics.data.Sex;
import org.kinscore.statistics.result.Analysis;
import org.kinscore.statistics.result.DataSummary;

class FormulaTest {
    private static final Families FAMILIES = TestFamilies.parse("""
            family,id,sex,Age,smoker,site,stage,body mass,y
            1,1,M,30,Y,north,1,20,0
            1,2,F,40,no,east,2,21,1
            1,3,F,50,TRUE,south,10,22,1
            2,1,M,,N,east,2,23,0
            2,2,,60,,,1,24,0""");

    private static Design design(String model) {
        Formula formula = Formula.parse(model);
        Selection selection = new Selection(FAMILIES, Analysis.of("any"));
        selection.requireValues(formula);
        return Design.of(formula.terms(), selection.variables(), selection.people());
    }

    /** The terms are those of R's model.matrix, in its order. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y ~ 1                      | (Intercept)
            y ~ age * smoker + sex     | (Intercept);age;smoker;sex[female];age:smoker
            y ~ site                   | (Intercept);site[north];site[south]
            y ~ site + sex - 1         | site[east];site[north];site[south];sex[female]
            y ~ -1 + AGE               | AGE
            y ~ age:sex                | (Intercept);age:sex[male];age:sex[female]
            y ~ age + sex:age          | (Intercept);age;age:sex[female]
            y ~ age * sex - age:sex    | (Intercept);age;sex[female]
            y ~ (age + smoker):stage   | (Intercept);age:stage;smoker:stage
            y ~ factor(stage)          | (Intercept);factor(stage)[2];factor(stage)[10]
            y ~ `body mass` + I(age^2) | (Intercept);body mass;I(age^2)
            """)
    void formulasExpandAsInR(String model, String terms) {
        assertThat(design(model).terms()).containsExactly(terms.split(";", -1));
    }

    @Test
    void columnsHoldTheValuesOfThoseWhoHaveThemAll() {
        double[][] columns =
                design("y ~ 0 + smoker + I(-age^2 / 100 + 1) + smoker:log(age)").columns();
        assertThat(columns[0]).containsExactly(1, 0, 1);
        assertThat(columns[1]).containsExactly(-8, -15, -24);
        assertThat(columns[2]).containsExactly(Math.log(30), 0, Math.log(50));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '#', textBlock = """
            sex == F and age >= 40         ; 1 2
            sex != female                  ; 0 3
            not age > 35                   ; 0
            age > 55 or site == 'east'     ; 1 3 4
            age < 45 & !smoker             ; 1
            smoker == yes                  ; 0 2
            site in (North, south)         ; 0 2
            stage %in% c(1, 10)            ; 0 2 4
            is.na(age) | family == 1       ; 0 1 2 3
            y == smoker                    ; 2 3
            """)
    void onlyThoseForWhomAConditionIsTruePass(String condition, String people) {
        int[] passed = new Selection(FAMILIES, Analysis.of("any").with("where", condition)).people();
        assertThat(Arrays.stream(passed).mapToObj(String::valueOf)).containsExactly(people.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '#', textBlock = """
            y ~ smokre        | Did you mean smoker?
            y ~ age^2         | I(age^2)
            y ~ age +         | at the end
            y ~ body mass     | backticks
            y ~ poly(age, 2)  | The functions are
            y ~ log(site)     | site holds categories
            age + sex         | needs the trait
            y ~ y             | both sides
            """)
    void aMistakeInAFormulaIsNamed(String model, String message) {
        assertThatThrownBy(() -> design(model))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '#', textBlock = """
            site != nroth  | Nobody has the value 'nroth'
            30 < age < 50  | 'and' between
            age            | not true or false
            sex == 2       | Use M or F
            age == NA      | is.na(age)
            age > 100      | fails age > 100 (5 people)
            """)
    void aMistakeInAConditionIsNamed(String condition, String message) {
        assertThatThrownBy(() -> new Selection(FAMILIES, Analysis.of("any").with("where", condition)).people())
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '#', textBlock = """
            y ~ I(g == AA) + I(g == Aa)             | 2
            y ~ I(g == 'AA') + I(g == 'Aa')         | 2
            y ~ I(g in (AA, aa)) + I(g in (Aa, aa)) | 2
            y ~ I(g == Aa) + i(G=='Aa')             | 1
            """)
    void termsThatDifferInTheLetterCaseOfAValueAreDifferentTerms(String model, int terms) {
        assertThat(Formula.parse(model).terms().products()).hasSize(terms);
    }

    @Test
    void aGenotypeThatNobodyHasIsNotTakenForOneInAnotherLetterCase() {
        Families families = TestFamilies.parse("family,id,g\n1,1,AA\n1,2,Aa\n1,3,Aa");
        Selection selection = new Selection(families, Analysis.of("any").with("where", "g != 'aa'"));
        assertThat(selection.people()).containsExactly(0, 1, 2);
        assertThat(selection.variables().warnings()).contains("Nobody has the value 'aa' for g.");
    }

    @Test
    void aSexCodeThatWasDecodedInSomeUploadsOnlyIsRefused() {
        var decoded = new Family(
                "a", List.of("sex"), "sex", List.of(new Family.Member("1", "", "", Sex.MALE, false, "", List.of("1"))));
        var undecoded = new Family(
                "b", List.of("sex"), "", List.of(new Family.Member("1", "", "", Sex.UNKNOWN, false, "", List.of("1"))));
        assertThatThrownBy(() -> new Selection(
                        Families.of(List.of(decoded, undecoded)),
                        Analysis.of("any").with("where", "sex == M")))
                .hasMessageContaining("--female");
    }

    @Test
    void eachPersonLeftOutCountsOnceUnderTheFirstReason() {
        Selection selection = new Selection(FAMILIES, Analysis.of("any").with("where", "stage < 10"));
        selection.requireValues(Formula.parse("y ~ age + site + sex"));
        assertThat(selection.summary())
                .isEqualTo(new DataSummary(
                        1,
                        2,
                        List.of(
                                new DataSummary.Exclusion("fails stage < 10", 1),
                                new DataSummary.Exclusion("missing age", 1),
                                new DataSummary.Exclusion("missing site", 1))));
    }
}

package org.kinscore.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kinscore.statistics.result.Analysis;
import org.kinscore.statistics.result.Estimate;
import org.kinscore.statistics.result.Result;

/** Two ways of writing the same data give one result, or the doubtful one is named. */
class CodingsTest {
    private static final Analysis KIN_COHORT = Analysis.of("kin-cohort")
            .with("model", "cancer ~ 1")
            .with("carrier", "carrier")
            .with("permutations", "0");

    private static Result analyse(List<String> lines, Analysis analysis) {
        return Kinscore.analyse(TestFamilies.parse(lines), analysis, 1);
    }

    /** A proband, her mother and a sister in each family. */
    private static List<String> relatives(String sister, String twinLabel, boolean repeatCarrier) {
        Random random = new Random(6);
        List<String> lines = new ArrayList<>(List.of("family,id,relation,mztwin,carrier,cancer"));
        for (int family = 0; family < 600; family++) {
            int carrier = random.nextDouble() < 0.2 ? 1 : 0;
            String shown = repeatCarrier ? String.valueOf(carrier) : "";
            lines.add(family + ",1,proband," + twinLabel + "," + (repeatCarrier ? "" : carrier) + ","
                    + (random.nextDouble() < 0.15 + 0.4 * carrier ? 1 : 0));
            lines.add(family + ",2,mother,," + shown + "," + (random.nextDouble() < 0.15 + 0.2 * carrier ? 1 : 0));
            lines.add(family + ",3," + sister + "," + twinLabel + "," + shown + ","
                    + (random.nextDouble() < 0.15 + 0.3 * carrier ? 1 : 0));
        }
        return lines;
    }

    @Test
    void aTwinColumnBesideRelationsEqualsTheWordTwin() {
        assertThat(analyse(relatives("sister", "t", false), KIN_COHORT).estimates())
                .isEqualTo(analyse(relatives("identical twin", "", false), KIN_COHORT)
                        .estimates())
                .isNotEqualTo(
                        analyse(relatives("sister", "", false), KIN_COHORT).estimates());
    }

    @Test
    void aHalfWrittenAsAFractionIsAHalf() {
        assertThat(analyse(relatives("maternal 1/2 sister", "", false), KIN_COHORT)
                        .estimates())
                .isEqualTo(analyse(relatives("maternal half-sister", "", false), KIN_COHORT)
                        .estimates());
    }

    @Test
    void aGenotypeCopiedToTheRelativesIsNoticedDespiteBlanks() {
        assertThat(analyse(relatives("sister", "", true), KIN_COHORT).warnings())
                .anyMatch(warning -> warning.contains("nearly all relatives of carriers"));
    }

    @Test
    void theAgeAtOnsetCannotEnterAsACovariateInsideAnExpression() {
        assertThatThrownBy(() -> analyse(
                        TestFamilies.example("brca.csv"),
                        KIN_COHORT.with("age", "age").with("model", "cancer ~ I(age - 50)")))
                .hasMessageContaining("age cannot be a covariate");
    }

    @Test
    void riskRefusesProbandsThatOnlyARelationMarks() {
        assertThatThrownBy(() -> analyse(
                        relatives("sister", "", false), Analysis.of("risk").with("trait", "cancer")))
                .hasMessageContaining("--column proband=relation");
    }

    @Test
    void oneHalfCallDoesNotTurnMissingGenotypesIntoAnAllele() {
        Analysis marker = Analysis.of("marker")
                .with("model", "dependent ~ sex")
                .with("marker", "snp")
                .with("allele", "A");
        List<Result> results = Stream.of("0/0", "A/0")
                .map(first -> {
                    AtomicInteger row = new AtomicInteger();
                    return analyse(
                            TestFamilies.changed(
                                    TestFamilies.example("alcohol.csv"),
                                    "snp",
                                    copies -> row.getAndIncrement() == 0
                                            ? first
                                            : row.get() % 5 == 0
                                                    ? "0/0"
                                                    : List.of("G/G", "A/G", "A/A")
                                                            .get(Integer.parseInt(copies))),
                            marker);
                })
                .toList();
        assertThat(results.get(1).estimates()).isEqualTo(results.get(0).estimates());
    }

    private static List<String> withSmoking(String... codes) {
        List<String> lines = new ArrayList<>(TestFamilies.example("dementia.csv"));
        Random random = new Random(3);
        lines.replaceAll(line -> line + "," + codes[random.nextInt(codes.length)]);
        lines.set(0, TestFamilies.example("dementia.csv").get(0) + ",smoker");
        return lines;
    }

    private static List<Double> coefficients(List<String> lines, String model) {
        return analyse(lines, Analysis.of("proband").with("model", model).with("score-only", "true"))
                .estimates()
                .stream()
                .filter(estimate -> estimate.part().equals("null"))
                .map(Estimate::value)
                .toList();
    }

    @Test
    void spellingsOfYesAreOneCategory() {
        assertThat(coefficients(withSmoking("yes", "Y", "no", "N"), "dementia ~ factor(smoker)"))
                .hasSize(2)
                .isEqualTo(coefficients(withSmoking("1", "1", "0", "0"), "dementia ~ factor(smoker)"));
    }

    @Test
    void formerSmokersAreNotTakenForFalse() {
        assertThat(coefficients(withSmoking("F", "N", "Y"), "dementia ~ smoker"))
                .hasSize(3)
                .isEqualTo(coefficients(withSmoking("former", "never", "yet"), "dementia ~ smoker"));
    }
}

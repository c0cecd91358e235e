package org.kinscore.statistics.kincohort;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kinscore.statistics.data.Families;
import org.kinscore.statistics.data.InputException;
import org.kinscore.statistics.planning.Figure;
import org.kinscore.statistics.planning.Reproduction;
import org.kinscore.statistics.resampling.Replicates;
import org.kinscore.statistics.resampling.Resampler;
import org.kinscore.statistics.result.Analysis;
import org.kinscore.statistics.result.TestResult;
import org.kinscore.statistics.stages.Part;

/** Level and coverage for ages at onset, which the paper does not simulate. Each study is analysed as a user's is. */
final class OnsetCalibration {
    private static final int STUDIES = 400;
    private static final double LEVEL = 0.05;
    private static final double AGE = 70;

    private static final Analysis TRUTH = Analysis.of(KinCohortMethod.NAME)
            .with("sd", "0")
            .with("penetrance", "0.27,0.8")
            .with("rate", "0.0135,0.019")
            .with("shape", "4.6,5");
    private static final Analysis ANALYSIS = Analysis.of(KinCohortMethod.NAME)
            .with("model", "cancer ~ 1")
            .with("carrier", "carrier")
            .with("age", "age")
            .with("permutations", "0");

    private OnsetCalibration() {}

    static Reproduction.Table table() {
        Replicates many = simulate(150, 1, "0.02", 0);
        Replicates few = simulate(16, 8, "0.1", 19);
        return new Reproduction.Table(
                "Ages at onset: level and coverage",
                "400 studies without a family effect, half of the probands cases; lifetime penetrances 0.27 and 0.8, rates"
                        + " 0.0135 and 0.019, shapes 4.6 and 5. Either 300 families with one sister and q 0.02, or 32"
                        + " with eight and q 0.1. The bootstrap has 19 replicates. Agreement is three standard errors.",
                List.of(
                        share("300 families: level, Student's t", "0.050", many, 0),
                        share("300 families: coverage, carriers' penetrance", "0.950", many, 2),
                        share("300 families: coverage, carriers' risk by 70", "0.950", many, 3),
                        share("32 families: level, Student's t", "0.050", few, 0),
                        share("32 families: level, bootstrap", "0.050", few, 1),
                        share("32 families: coverage, carriers' penetrance", "0.950", few, 2),
                        share("32 families: coverage, carriers' risk by 70", "0.950", few, 3)));
    }

    private static Figure share(String label, String target, Replicates studies, int column) {
        double error = Math.sqrt(LEVEL * (1 - LEVEL) / studies.rows().size());
        return Figure.within(label, target, studies.mean(column), 3 * error);
    }

    private static Replicates simulate(int probands, int sisters, String q, int bootstrap) {
        Analysis design = TRUTH.with("cases", Integer.toString(probands))
                .with("controls", Integer.toString(probands))
                .with("sisters", Integer.toString(sisters))
                .with("allele-frequency", q);
        var planned = new PlannedStudy(design);
        Penetrance carriers = planned.model().penetrance(planned.truth(), 1);
        return Replicates.ofRows(new Resampler(probands, STUDIES, 10).runAll(random -> {
            Families families = new KinCohortSimulation().simulate(design, random);
            Analysis analysis = ANALYSIS.with("bootstrap", Integer.toString(bootstrap))
                    .with("seed", Long.toString(random.nextLong()));
            try {
                return verdicts(new KinCohortMethod().analyse(families, analysis), carriers);
            } catch (InputException cannotBeFitted) {
                return new double[0];
            }
        }));
    }

    /** Returns whether Student's t and the final p-value reject, and whether the two intervals cover. */
    private static double[] verdicts(Part result, Penetrance carriers) {
        if (result.tests().isEmpty()) {
            return new double[0];
        }
        TestResult test = result.tests().get(0);
        return Stream.of(
                        Objects.requireNonNullElse(test.pNormal(), test.p()) <= LEVEL,
                        test.p() <= LEVEL,
                        covers(result, "penetrance[carrier]", null, carriers.risk(Double.POSITIVE_INFINITY, 0)),
                        covers(result, "carrier", AGE, carriers.risk(Math.log(AGE), 0)))
                .mapToDouble(holds -> holds ? 1 : 0)
                .toArray();
    }

    private static boolean covers(Part result, String term, @Nullable Double at, double truth) {
        return result.estimates().stream()
                .filter(estimate -> estimate.term().equals(term) && Objects.equals(estimate.at(), at))
                .anyMatch(e -> e.lower() != null && e.upper() != null && e.lower() <= truth && truth <= e.upper());
    }
}

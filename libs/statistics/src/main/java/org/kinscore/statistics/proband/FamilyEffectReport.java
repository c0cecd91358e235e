package org.kinscore.statistics.proband;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.linear.RealMatrix;
import org.kinscore.statistics.formula.Terms;
import org.kinscore.statistics.numerics.Tails;
import org.kinscore.statistics.result.Estimate;
import org.kinscore.statistics.result.TestResult;
import org.kinscore.statistics.stages.Part;

/** The logistic-normal fit as estimates and a test. */
final class FamilyEffectReport {
    static final String PART = "logistic-normal";
    static final String THETA = "theta";
    static final String ODDS_RATIOS = "odds-ratio";
    static final String SIZE = "family-effect";
    static final String MEDIAN_ODDS_RATIO = "median-odds-ratio";

    private static final double UPPER_QUARTILE = 0.6744897501960817;
    private static final double LOGISTIC_VARIANCE = Math.PI * Math.PI / 3;

    private FamilyEffectReport() {}

    /** Reports a fit; {@code nullValue} is the log likelihood without aggregation. */
    static Part of(ProbandSample sample, LogisticNormal.Estimates fit, double nullValue) {
        RealMatrix covariance = fit.covariance();
        if (covariance == null) {
            return Part.of(
                    List.of(),
                    List.of(),
                    List.of(
                            "The logistic-normal model has no finite estimate, so there is no theta and no likelihood-ratio test."
                                    + " This happens when nearly every family is wholly affected or wholly unaffected, or when few are affected."
                                    + " The other tests do not need it."));
        }
        int last = fit.gamma().length;
        List<Estimate> estimates = new ArrayList<>(sample.basis()
                .estimates(PART, fit.gamma(), "model", covariance.getSubMatrix(0, last - 1, 0, last - 1)));
        List<Estimate> oddsRatios = oddsRatios(ODDS_RATIOS, estimates);

        double error = fit.sigma() == 0 ? 0.25 : Math.sqrt(covariance.getEntry(last, last));
        var model = new LogisticNormal(sample.relatives().pooled());
        double highest = nullValue + fit.gain();
        double stride = Math.min(1, 2.2 * error);
        double lower = fit.z() <= Tails.Z_95
                ? 0
                : model.profileLimit(fit.gamma(), fit.sigma(), highest, -stride).orElse(0);
        OptionalDouble upper = model.profileLimit(fit.gamma(), fit.sigma(), highest, stride);
        double theta = fit.sigma() * fit.sigma();
        Estimate variance = transformed(PART, THETA, t -> t, theta, lower, upper);
        estimates.add(theta == 0 ? variance : variance.withError("model", 2 * fit.sigma() * error));
        estimates.addAll(oddsRatios);
        estimates.add(transformed(
                SIZE, MEDIAN_ODDS_RATIO, t -> Math.exp(UPPER_QUARTILE * Math.sqrt(2 * t)), theta, lower, upper));
        estimates.add(
                transformed(SIZE, "liability-correlation", t -> t / (t + LOGISTIC_VARIANCE), theta, lower, upper));
        return Part.of(List.of(test(fit)), estimates, List.of());
    }

    static TestResult test(LogisticNormal.Estimates fit) {
        return TestResult.normal(NullFit.LIKELIHOOD_RATIO, fit.z(), Tails.upperNormal(fit.z()));
    }

    /** Exponentiates the coefficients but the intercept, and those whose unit is so small that the ratio overflows. */
    static List<Estimate> oddsRatios(String part, List<Estimate> coefficients) {
        List<Estimate> ratios = new ArrayList<>();
        for (Estimate b : coefficients) {
            if (!b.term().equals(Terms.INTERCEPT)
                    && b.lower() != null
                    && b.upper() != null
                    && Double.isFinite(Math.exp(b.upper()))) {
                ratios.add(new Estimate(
                        part,
                        b.term(),
                        null,
                        Math.exp(b.value()),
                        Map.of(),
                        Math.exp(b.lower()),
                        Math.exp(b.upper()),
                        b.p(),
                        null));
            }
        }
        return ratios;
    }

    /** A rising function of θ, with the profile interval carried over. */
    private static Estimate transformed(
            String part, String term, DoubleUnaryOperator f, double theta, double lower, OptionalDouble upper) {
        Double top = upper.isPresent() ? f.applyAsDouble(upper.getAsDouble()) : null;
        return new Estimate(
                part, term, null, f.applyAsDouble(theta), Map.of(), f.applyAsDouble(lower), top, null, null);
    }
}

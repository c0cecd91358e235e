package org.kinscore.statistics.marker;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.kinscore.statistics.numerics.Basis;
import org.kinscore.statistics.numerics.Logistic;
import org.kinscore.statistics.numerics.Rows;
import org.kinscore.statistics.numerics.Tails;
import org.kinscore.statistics.result.Estimate;
import org.kinscore.statistics.stages.Part;

/**
 * The reported quantities, each with its gradient in a fit's parameters. So any covariance of those gives their errors
 * by the delta method, without the data.
 *
 * @param estimates without errors
 */
record Estimands(List<Estimate> estimates, RealMatrix gradients) {
    static final String FRAILTY = "frailty";
    static final String RISK = "risk";
    static final String NULL = "null";
    static final String LOG_THETA = "log-theta";

    private static final String GRADIENTS = "gradients";

    /** Returns the coefficients, and log θ where it is estimated. The fit may lack the basis's last column. */
    static Estimands coefficients(String part, Basis basis, Frailty fit) {
        int size = fit.beta().length;
        RealMatrix toTerms = basis.toTerms().getSubMatrix(0, size - 1, 0, size - 1);
        double[] values = toTerms.operate(fit.beta());
        List<Estimate> estimates = new ArrayList<>();
        IntStream.range(0, size)
                .forEach(j -> estimates.add(Estimate.of(part, basis.terms().get(j), values[j])));
        RealMatrix gradients = MatrixUtils.createRealMatrix(fit.parameters(), fit.parameters());
        gradients.setSubMatrix(toTerms.getData(), 0, 0);
        if (fit.estimatesTheta()) {
            estimates.add(Estimate.of(part, LOG_THETA, Math.log(fit.theta())));
            gradients.setEntry(size, size, 1 / fit.theta());
        }
        return new Estimands(estimates, gradients);
    }

    /** Returns the estimates of a fit without a marker, with sandwich errors. */
    static List<Estimate> ofNull(MarkerStudy study, Cohort cohort, Frailty fit) {
        Estimands estimands = coefficients(NULL, study.basis(), fit);
        return fit.covariance(cohort)
                .map(covariance -> estimands.withErrors(Map.of("sandwich", covariance)))
                .orElse(estimands.estimates);
    }

    static Estimands from(Part part) {
        int rows = part.estimates().size();
        return new Estimands(part.estimates(), MatrixUtils.createRealMatrix(Rows.of(part.numbers(GRADIENTS), rows)));
    }

    Part toPart(List<String> warnings) {
        return Part.of(List.of(), estimates, warnings).with(GRADIENTS, Rows.flat(gradients.getData()));
    }

    /**
     * Adds the risk that the people in the fit would have, on average, if all had one value of the marker.
     *
     * @param marker the value that each has; the basis's last column was made from it
     */
    Estimands withRisk(String genotype, long people, double value, double[] marker, Basis basis, Frailty fit) {
        int last = basis.size() - 1;
        double scale = basis.toTerms().getEntry(last, last);
        double[] gradient = new double[last + 2];
        double risk = 0;
        Moment moment = new Moment();
        for (int row = 0; row < marker.length; row++) {
            double shift = (value - marker[row]) * scale;
            double rate = Math.exp(basis.predict(fit.beta(), row) + fit.beta()[last] * shift);
            moment.at(rate, fit.theta());
            double share = moment.mean / marker.length;
            risk += share;
            for (int k = 0; k <= last; k++) {
                gradient[k] += share * moment.slopeS * rate * (basis.columns()[k][row] + (k == last ? shift : 0));
            }
            gradient[last + 1] += share * moment.slopeTheta;
        }
        double[][] rows = Arrays.copyOf(gradients.getData(), estimates.size() + 1);
        rows[estimates.size()] = Arrays.copyOf(gradient, fit.parameters());
        Estimate estimate = Estimate.of(RISK, genotype, risk).withCount(people);
        return new Estimands(
                Stream.concat(estimates.stream(), Stream.of(estimate)).toList(), MatrixUtils.createRealMatrix(rows));
    }

    /** Gives each estimate an error from each covariance, and an interval from the last. */
    List<Estimate> withErrors(Map<String, RealMatrix> covariances) {
        List<Estimate> all = new ArrayList<>(estimates);
        covariances.forEach((name, covariance) -> {
            RealMatrix variances = gradients.multiply(covariance).multiplyTransposed(gradients);
            for (int i = 0; i < all.size(); i++) {
                all.set(i, withError(all.get(i), name, Math.sqrt(variances.getEntry(i, i))));
            }
        });
        return all;
    }

    private static Estimate withError(Estimate bare, String name, double error) {
        if (!(error > 0 && Double.isFinite(error))) {
            return bare;
        }
        Estimate estimate = bare.withError(name, error);
        double value = estimate.value();
        if (estimate.part().equals(RISK)) {
            double logit = Logistic.logit(value);
            double reach = Tails.Z_95 * error / (value * (1 - value));
            return Double.isFinite(logit)
                    ? estimate.withInterval(Logistic.probability(logit - reach), Logistic.probability(logit + reach))
                    : estimate;
        }
        // A test of log θ = 0 would be of θ = 1, which nobody asks.
        return estimate.term().equals(LOG_THETA)
                ? estimate.withInterval(value - Tails.Z_95 * error, value + Tails.Z_95 * error)
                : Tails.wald(estimate, error);
    }
}

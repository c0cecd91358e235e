package org.kinscore.statistics.correlation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.linear.RealMatrix;
import org.kinscore.statistics.data.InputException;
import org.kinscore.statistics.numerics.Rows;
import org.kinscore.statistics.numerics.Tails;
import org.kinscore.statistics.result.Estimate;
import org.kinscore.statistics.result.TestResult;
import org.kinscore.statistics.robust.Shifts;
import org.kinscore.statistics.stages.Conclusion;
import org.kinscore.statistics.stages.Fit;
import org.kinscore.statistics.stages.Part;
import org.kinscore.statistics.stages.Wording;

/** Makes the estimates, tests and finding out of the fit and the refits. */
final class Report {
    static final String MEAN = "mean";
    static final String SCALE = "scale";
    static final String CORRELATION = "correlation";
    static final String PAIR_CORRELATION = "pair-correlation";
    static final String SUBGROUP = "subgroup-correlation";
    static final String CURVE = "correlation-curve";
    static final String INFLUENCE = "influence";

    /** A shift of so many standard errors is about two thirds of the jackknife's variance. */
    private static final double DOMINANT = 0.8;

    private final Request request;
    private final Fit fit;
    private final Parameters parameters;
    private final List<String> warnings = new ArrayList<>();

    /** Of the terms. The last is the best. */
    private final NavigableMap<Variance, RealMatrix> covariances = new TreeMap<>();

    private Shifts bestShifts;

    Report(Request request, Fit fit, List<Part> tasks) {
        this.request = request;
        this.fit = fit;
        this.parameters = Parameters.in(fit.part());
        covariances.put(
                Variance.SANDWICH, parameters.covariance(Rows.square(fit.part().numbers(Variance.SANDWICH.label()))));
        Shifts approximate = Shifts.sum(List.of(fit.part()), Variance.APPROXIMATE_JACKKNIFE.label());
        bestShifts = approximate;
        for (Variance variance : request.variances()) {
            if (variance != Variance.SANDWICH) {
                Shifts shifts = variance.needsRefits() ? Shifts.sum(tasks, variance.label()) : approximate;
                if (add(variance, shifts)) {
                    bestShifts = shifts;
                } else {
                    add(Variance.APPROXIMATE_JACKKNIFE, approximate);
                    warnings.add(failure(variance, shifts, textsOf(tasks, CorrelationProcedure.CULPRITS)));
                }
            }
        }
        List<String> reweighted = textsOf(tasks, CorrelationProcedure.REWEIGHTED);
        if (!reweighted.isEmpty() && covariances.containsKey(Variance.JACKKNIFE)) {
            warnings.add(
                    "In the refits without " + Wording.families(reweighted.size()) + " (" + Wording.some(reweighted)
                            + "), working matrices were not positive definite and were shrunk toward independence.");
        }
    }

    Conclusion conclusion() {
        List<Profile> profiles = Profile.in(fit.part());
        List<Estimate> groups = profiles.stream()
                .filter(p -> p.detail().isEmpty())
                .map(this::correlation)
                .toList();
        List<Estimate> estimates = new ArrayList<>(groups);
        profiles.stream().filter(Profile::isSubgroup).map(this::correlation).forEach(estimates::add);
        profiles.stream().filter(Profile::isOnCurve).map(this::correlation).forEach(estimates::add);
        IntStream.range(0, parameters.values().length)
                .mapToObj(this::coefficient)
                .forEach(estimates::add);
        List<Estimate> influential = influential();
        estimates.addAll(influential);
        List<String> dominant = influential.stream()
                .filter(e -> Math.abs(e.value()) > DOMINANT)
                .map(Estimate::term)
                .toList();
        if (!dominant.isEmpty()) {
            warnings.add("A single family accounts for most of a term's uncertainty (" + Wording.some(dominant)
                    + "). Check its data, and compare a fit without it.");
        }
        List<TestResult> tests = Hypotheses.test(request, fit.part(), best(), warnings);
        List<String> sparse = profiles.stream()
                .filter(p -> p.sparse() && !p.isOnCurve())
                .map(Profile::name)
                .toList();
        sparse = sparse.isEmpty() ? fit.part().texts(CorrelationProcedure.SPARSE_TERMS) : sparse;
        if (!sparse.isEmpty()) {
            warnings.add(
                    "For " + Wording.some(sparse) + ", fewer than " + Concordance.FEWEST
                            + " pairs share the trait (or its absence)."
                            + " Standard errors are then far too small, so there is no interval, and the tests leave these pairs out.");
        }
        return new Conclusion(Part.of(tests, estimates, warnings), finding(groups, tests));
    }

    private boolean add(Variance variance, Shifts shifts) {
        shifts.covariance(fit.data().families(), parameters.coefficients())
                .ifPresent(covariance -> covariances.put(variance, parameters.covariance(covariance)));
        return shifts.failures() == 0;
    }

    private String failure(Variance variance, Shifts shifts, List<String> culprits) {
        String families = shifts.failed().stream().map(Shifts.Shift::family).collect(Collectors.joining(" or "));
        int more = shifts.failures() - shifts.failed().size();
        return "There are no " + variance.label() + " errors: without family " + families
                + (more > 0 ? " or any of " + more + " more" : "") + ", the equation of " + Wording.some(culprits)
                + " has no root. Intervals and tests use the "
                + covariances.lastKey().label()
                + ", and are too narrow for that term. Add families, or take the term out.";
    }

    private RealMatrix best() {
        return Objects.requireNonNull(covariances.lastEntry()).getValue();
    }

    private Estimate coefficient(int index) {
        String part = index < parameters.means() ? MEAN : index < parameters.firstAlpha() ? SCALE : CORRELATION;
        double value = parameters.values()[index];
        Estimate estimate = withErrors(
                Estimate.of(part, parameters.terms().get(index), value),
                covariance -> Math.sqrt(covariance.getEntry(index, index)));
        double error = Math.sqrt(best().getEntry(index, index));
        if (parameters.isCoefficient(index)) {
            return part.equals(CORRELATION)
                            && fit.part()
                                    .texts(CorrelationProcedure.SPARSE_TERMS)
                                    .contains(estimate.term())
                    ? estimate
                    : Tails.wald(estimate, error);
        }
        double factor = Math.exp(Tails.Z_95 * error / value);
        return estimate.withInterval(value / factor, value * factor);
    }

    /** The interval is that of k'α, carried over, so it stays between −1 and 1. */
    private Estimate correlation(Profile profile) {
        double[] alpha = parameters.alpha();
        double link = profile.link(alpha);
        double error = profile.linkError(parameters.ofAlpha(best()));
        Estimate estimate = withErrors(
                Estimate.of(
                        profile.isOnCurve() ? CURVE : profile.isSubgroup() ? SUBGROUP : PAIR_CORRELATION,
                        profile.name(),
                        profile.correlation(alpha)),
                covariance -> profile.slope(alpha) * profile.linkError(parameters.ofAlpha(covariance)));
        if (!profile.sparse()) {
            estimate = estimate.withInterval(
                    Math.tanh((link - Tails.Z_95 * error) / 2), Math.tanh((link + Tails.Z_95 * error) / 2));
            estimate = profile.isOnCurve() ? estimate : estimate.withP(Tails.twoSidedNormal(link / error));
        }
        return profile.isOnCurve() ? estimate.withAt(profile.at()) : estimate.withCount(profile.pairs());
    }

    private Estimate withErrors(Estimate bare, ToDoubleFunction<RealMatrix> error) {
        Estimate estimate = bare;
        for (Map.Entry<Variance, RealMatrix> entry : covariances.entrySet()) {
            double value = error.applyAsDouble(entry.getValue());
            if (!Double.isFinite(value) || (value == 0 && bare.part().equals(CORRELATION))) {
                throw new InputException("The families do not differ in what they say about " + bare.term()
                        + ", so it has no standard error. Check for copies of one family.");
            }
            estimate = estimate.withError(entry.getKey().label(), value);
        }
        return estimate;
    }

    private List<Estimate> influential() {
        UnaryOperator<double[]> inErrors = parameters.inErrors(best());
        return bestShifts.largest().stream()
                .map(shift -> {
                    double[] change = inErrors.apply(shift.change());
                    int term = Parameters.largest(change);
                    return Estimate.of(
                            INFLUENCE,
                            "family " + shift.family() + ": "
                                    + parameters.terms().get(term),
                            change[term]);
                })
                .sorted(Comparator.comparingDouble(estimate -> -Math.abs(estimate.value())))
                .toList();
    }

    private String finding(List<Estimate> groups, List<TestResult> tests) {
        String trait = request.model().trait();
        String overall = tests.stream()
                .filter(test -> test.name().equals(Hypotheses.NO_CORRELATION))
                .map(test -> "There is " + (test.p() < 0.001 ? "strong" : test.p() < 0.05 ? "some" : "no clear")
                        + " evidence that " + trait + " is correlated within families (" + Wording.p(test.p()) + "). ")
                .findFirst()
                .orElse("");
        String clearest = groups.stream()
                .filter(group -> group.lower() != null)
                .max(Comparator.comparingDouble(group -> Objects.requireNonNull(group.lower())))
                .map(group -> String.format(
                        Locale.ROOT,
                        Objects.requireNonNull(group.upper()) - Objects.requireNonNull(group.lower()) < 0.05
                                ? "The %s is %.3f (95%% interval %.3f to %.3f)."
                                : "The %s is %.2f (95%% interval %.2f to %.2f).",
                        groups.size() == 1
                                ? "correlation"
                                : "clearest correlation, that of " + group.term() + " pairs,",
                        group.value(),
                        group.lower(),
                        group.upper()))
                .orElse("");
        String finding = (overall + clearest).strip();
        return finding.isEmpty()
                ? "These families are too few to tell whether " + trait + " is correlated within them."
                : finding;
    }

    private static List<String> textsOf(List<Part> tasks, String name) {
        return tasks.stream()
                .flatMap(task -> task.texts(name).stream())
                .distinct()
                .toList();
    }
}

package org.kinscore.statistics.correlation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.kinscore.statistics.numerics.Rows;
import org.kinscore.statistics.robust.Jackknife;
import org.kinscore.statistics.robust.Shifts;
import org.kinscore.statistics.stages.Fit;
import org.kinscore.statistics.stages.Part;
import org.kinscore.statistics.stages.Procedure;

/** Fits the equations, and refits them without each family as tasks. */
final class CorrelationProcedure implements Procedure {
    static final String REWEIGHTED = "reweighted";
    static final String SPARSE_TERMS = "sparse-terms";
    static final String CULPRITS = "culprits";

    private final Sample sample;
    private final Request request;

    /** The fit is a function of the sample, so whichever process made it, its model needs building only once. */
    private @Nullable Model model;

    CorrelationProcedure(Sample sample, Request request) {
        this.sample = sample;
        this.request = request;
    }

    @Override
    public Fit fit() {
        Fitted fitted = Fitted.of(sample);
        Model settled = fitted.model();
        Parameters parameters = fitted.parameters();
        Concordance concordance = new Concordance(sample);
        Profiles profiles = new Profiles(settled, concordance);
        List<String> warnings = Stream.of(
                        sample.warnings(),
                        fitted.warnings(),
                        settled.design().warnings(),
                        Cautions.of(fitted, concordance))
                .flatMap(List::stream)
                .toList();
        Part part = Part.of(List.of(), List.of(), warnings)
                .with(SPARSE_TERMS, profiles.sparseTerms())
                .with(Variance.SANDWICH.label(), Rows.flat(fitted.sandwich().getData()));
        part = fitted.approximate().addTo(part, Variance.APPROXIMATE_JACKKNIFE.label());
        part = Profile.addTo(settled.addTo(parameters.addTo(part)), profiles.all());
        // A hypothesis that cannot be tested is refused now, and not after the refits.
        Hypotheses.test(request, part, parameters.covariance(fitted.sandwich()), new ArrayList<>());
        if (request.variances().stream().noneMatch(Variance::needsRefits)) {
            return new Fit(sample.data(), part, 0);
        }
        int families = sample.families().length;
        RealMatrix spread = fitted.approximate().covariance(families, 0).orElseThrow();
        synchronized (this) {
            model = settled;
        }
        return new Fit(
                sample.data(),
                Jackknife.plan(part, settled.equation(), fitted.root(), spread),
                Jackknife.tasks(
                        families, sample.passWork(), request.refitAll() || !Jackknife.isFast(fitted.root().length)));
    }

    /** The tests need the jackknife, so they are made when the tasks are combined. */
    @Override
    public Part test(Fit fit) {
        return Part.EMPTY;
    }

    @Override
    public Part run(Fit fit, int task) {
        Model settled = modelOf(fit);
        Gee2 equation = settled.equation();
        Jackknife jackknife = new Jackknife(equation, fit.part(), request.refitAll());
        ToDoubleFunction<double[]> influence = Fitted.influence(
                Parameters.in(fit.part()), Rows.square(fit.part().numbers(Variance.SANDWICH.label())));
        Part part = Part.EMPTY;
        List<String> culprits = new ArrayList<>();
        for (Variance variance : request.variances()) {
            if (variance.needsRefits()) {
                Shifts shifts = variance == Variance.JACKKNIFE
                        ? jackknife.full(task, fit.tasks(), influence)
                        : jackknife.oneStep(task, fit.tasks(), influence);
                shifts.failed().forEach(failure -> culprits.addAll(settled.termsAlong(failure.change())));
                part = shifts.addTo(part, variance.label());
            }
        }
        return part.with(CULPRITS, culprits).with(REWEIGHTED, equation.reweighted());
    }

    private synchronized Model modelOf(Fit fit) {
        if (model == null) {
            model = Model.in(fit.part(), sample);
        }
        return model;
    }
}

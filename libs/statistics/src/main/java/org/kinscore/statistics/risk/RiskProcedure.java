package org.kinscore.statistics.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kinscore.statistics.data.InputException;
import org.kinscore.statistics.numerics.Basis;
import org.kinscore.statistics.numerics.Logistic;
import org.kinscore.statistics.numerics.Tails;
import org.kinscore.statistics.result.Estimate;
import org.kinscore.statistics.stages.Fit;
import org.kinscore.statistics.stages.Part;
import org.kinscore.statistics.stages.Procedure;

/** The fit counts the pairs, the test ranks the families, and each task deletes families from one group. The last does the heritability. */
final class RiskProcedure implements Procedure {
    private static final String SAME_PERSON = "same person";

    private static final String COEFFICIENTS = "coefficients";

    private final Sample sample;
    private final Request request;
    private final Table everyone;
    private @Nullable List<Group> counted;

    RiskProcedure(Sample sample, Request request) {
        this.sample = sample;
        this.request = request;
        this.everyone = sample.byOwnStatus(person -> true);
    }

    @Override
    public Fit fit() {
        List<Group> groups = groups();
        List<String> warnings = new ArrayList<>(sample.warnings());
        if (groups.isEmpty()) {
            String cause = "No two people in the analysis form a pair that --pairs describes";
            if (sample.probands().isEmpty()) {
                throw new InputException(
                        cause + ". Check the family, father and mother columns and --where, or use --pairs 1.");
            }
            warnings.add(cause + ", once the probands are left out.");
        }
        warnings.addAll(Cautions.ofSample(sample, groups));
        List<Estimate> counts = groups.stream()
                .flatMap(group -> Stream.of(
                        Section.PAIRS
                                .estimate(group.name(), (double) group.pairs())
                                .withCount(group.table().size()),
                        Section.BOTH_AFFECTED
                                .estimate(group.name(), group.table().total(Table.BOTH) / 2.0)
                                .withCount(group.table().support(Table.BOTH))))
                .toList();
        Part part = Part.of(List.of(), counts, warnings);
        if (sample.basis().isPresent() && request.top() > 0) {
            part = part.with(
                    COEFFICIENTS,
                    Logistic.fit(
                                    sample.basis().get(),
                                    sample.outcomes(),
                                    request.trait().source())
                            .point());
        }
        return new Fit(sample.data(), part, groups.size() + 1);
    }

    @Override
    public Part test(Fit fit) {
        List<Estimate> estimates = new ArrayList<>(ProbandRelatives.estimates(sample));
        new Measures(sample.pedigrees(), List.of(everyone))
                .ofFirst(Section.PREVALENCE, request.trait().source(), Risks::exposed)
                .ifPresent(risk -> estimates.add(risk.withCount(everyone.total())));
        sample.second()
                .ifPresent(second ->
                        estimates.addAll(crossed(SAME_PERSON, sample.byOwnStatus(second::get), everyone.total())));
        Part ranking = request.top() == 0
                ? Part.EMPTY.with(FamilyRanking.COUNTS, 0, 0)
                : FamilyRanking.of(sample, risks(fit), request.top());
        return ranking.and(Part.of(List.of(), estimates, List.of()));
    }

    @Override
    public Part run(Fit fit, int task) {
        List<Group> groups = groups();
        if (task == groups.size()) {
            return Part.of(List.of(), new Heritability(groups).estimates(sample.pedigrees()), List.of());
        }
        Group group = groups.get(task);
        List<Estimate> estimates = new ArrayList<>(recurrence(group));
        if (sample.second().isPresent()) {
            estimates.addAll(crossed(group.name(), group.crossed(), group.pairs()));
        }
        if (sample.basis().isPresent()) {
            AdjustedOdds.Pairs pairs = AdjustedOdds.Pairs.of(sample, group);
            new AdjustedOdds(
                            sample,
                            pairs,
                            group.table(),
                            sample.affected(),
                            sample.basis().get())
                    .estimate(Section.ADJUSTED_ODDS_RATIO, group.name())
                    .ifPresent(estimates::add);
            sample.second()
                    .flatMap(second -> new AdjustedOdds(
                                    sample,
                                    pairs,
                                    group.crossed(),
                                    second,
                                    sample.besideSecond().orElseThrow())
                            .estimate(Section.CROSS_ADJUSTED_ODDS_RATIO, group.name()))
                    .ifPresent(estimates::add);
        }
        return Part.of(List.of(), estimates, List.of());
    }

    private synchronized List<Group> groups() {
        if (counted == null) {
            counted = Group.of(sample);
        }
        return counted;
    }

    private IntToDoubleFunction risks(Fit fit) {
        if (sample.basis().isEmpty()) {
            double prevalence = (double) everyone.affected() / everyone.total();
            return place -> prevalence;
        }
        Basis basis = sample.basis().get();
        double[] coefficients = fit.part().numbers(COEFFICIENTS);
        return place -> Math.max(Tails.SMALLEST_P, Logistic.probability(basis.predict(coefficients, place)));
    }

    private List<Estimate> recurrence(Group group) {
        Measures measures = new Measures(sample.pedigrees(), List.of(group.table(), everyone));
        String term = group.name();
        return Stream.of(
                        measures.ofFirst(Section.RECURRENCE_RISK, term, Risks::exposed)
                                .map(risk -> risk.withCount(group.pairs())),
                        measures.ofFirst(Section.RISK_RATIO, term, Risks::riskRatio),
                        measures.of(
                                Section.PREVALENCE_RATIO,
                                term,
                                at -> Risks.of(at, 0).exposed()
                                        / request.prevalence()
                                                .orElse(Risks.of(at, 1).exposed())),
                        measures.ofFirst(Section.ODDS_RATIO, term, Risks::oddsRatio),
                        measures.ofFirst(Section.TETRACHORIC, term, Risks::tetrachoric))
                .flatMap(Optional::stream)
                .toList();
    }

    private List<Estimate> crossed(String term, Table table, long count) {
        Measures measures = new Measures(sample.pedigrees(), List.of(table));
        return Stream.of(
                        measures.ofFirst(Section.CROSS_RISK, term, Risks::exposed)
                                .map(risk -> risk.withCount(count)),
                        measures.ofFirst(Section.CROSS_RISK_RATIO, term, Risks::riskRatio),
                        measures.ofFirst(Section.CROSS_ODDS_RATIO, term, Risks::oddsRatio),
                        measures.ofFirst(Section.CROSS_TETRACHORIC, term, Risks::tetrachoric))
                .flatMap(Optional::stream)
                .toList();
    }
}

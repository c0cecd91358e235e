package org.kinscore.statistics.marker;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.kinscore.statistics.data.Pedigrees;

/**
 * How a neutral marker descends through the pedigrees. Quadratic forms in the relatives' correlations follow from one
 * pass from children to parents, without a kinship matrix. Inbreeding is ignored.
 */
final class Descent {
    private static final int NOBODY = Pedigrees.NOBODY;

    private final Pedigrees pedigrees;

    Descent(Pedigrees pedigrees) {
        this.pedigrees = pedigrees;
    }

    /**
     * Variances of a weighted sum over a family.
     *
     * @param additive where each person has the allele count, scaled to variance one: w'(2Φ)w
     * @param dominance where each has what the count leaves unexplained of a genotype, which full sibs share by a quarter
     */
    record Variances(double additive, double dominance) {}

    /**
     * Returns the variances for one family. Where no relationship in it is known, all are taken as sibs.
     *
     * @param weights one for every person in the study
     */
    Variances of(int family, double[] weights) {
        int start = pedigrees.start(family);
        double[] flow = new double[pedigrees.end(family) - start];
        for (int person = start; person < pedigrees.end(family); person++) {
            flow[genome(person) - start] += weights[person];
        }
        double squares = Arrays.stream(flow).map(weight -> weight * weight).sum();
        if (hasNoRelationships(family)) {
            double products = Math.pow(Arrays.stream(flow).sum(), 2) - squares;
            return new Variances(squares + products / 2, squares + products / 4);
        }
        double dominance = squares + sibProducts(start, flow) / 4;
        double additive = 0;
        int[] order = parentsFirst(family);
        for (int i = order.length - 1; i >= 0; i--) {
            double weight = flow[order[i] - start];
            double segregation = 1;
            for (int parent : parents(order[i])) {
                flow[parent - start] += weight / 2;
                segregation -= 0.25;
            }
            additive += segregation * weight * weight;
        }
        return new Variances(additive, dominance);
    }

    /** Returns a family's members, each after the parents; of identical twins, only the first. */
    int[] parentsFirst(int family) {
        int start = pedigrees.start(family);
        int[] children = new int[pedigrees.end(family) - start];
        int[] genomes = IntStream.range(start, pedigrees.end(family))
                .filter(person -> genome(person) == person)
                .toArray();
        Arrays.stream(genomes)
                .flatMap(person -> Arrays.stream(parents(person)))
                .forEach(parent -> children[parent - start]++);
        int[] order = new int[genomes.length];
        int next = order.length;
        for (int person : genomes) {
            if (children[person - start] == 0) {
                order[--next] = person;
            }
        }
        for (int i = order.length - 1; i >= next; i--) {
            for (int parent : parents(order[i])) {
                if (--children[parent - start] == 0) {
                    order[--next] = parent;
                }
            }
        }
        return Arrays.copyOfRange(order, next, order.length);
    }

    /** Returns the first of the person's identical twins, the person included. */
    int genome(int person) {
        return person == NOBODY || pedigrees.twinGroup(person) == NOBODY ? person : pedigrees.twinGroup(person);
    }

    /** Returns the known parents, each as a {@link #genome}. */
    int[] parents(int person) {
        int father = genome(pedigrees.father(person));
        int mother = genome(pedigrees.mother(person));
        return father == NOBODY
                ? (mother == NOBODY ? new int[0] : new int[] {mother})
                : mother == NOBODY ? new int[] {father} : new int[] {father, mother};
    }

    boolean hasNoRelationships(int family) {
        return IntStream.range(pedigrees.start(family), pedigrees.end(family))
                .allMatch(person -> parents(person).length == 0);
    }

    private double sibProducts(int start, double[] weights) {
        Map<Long, Double> sibships = new HashMap<>();
        double products = 0;
        for (int member = 0; member < weights.length; member++) {
            int[] parents = parents(start + member);
            if (parents.length == 2) {
                double withEarlier =
                        sibships.merge(((long) parents[0] << 32) + parents[1], weights[member], Double::sum);
                products += 2 * weights[member] * (withEarlier - weights[member]);
            }
        }
        return products;
    }
}

package org.kinscore.ingestion;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kinscore.statistics.data.Families;
import org.kinscore.statistics.data.Family;
import org.kinscore.statistics.genotypes.Sample;
import org.kinscore.statistics.marker.SampleMatch;

/** Finds the samples of withdrawn families, which may be named in any of the ways that a scan accepts. */
record WithdrawnSamples(List<Family> held, List<Family> gone) {
    /** Returns the places of the samples that bear a withdrawn person's ids, and no remaining person's. */
    int[] among(List<Sample> samples) {
        // The whole study shows how ids are spelled, unless withdrawn families repeat people, as after a renaming.
        return Stream.of(Stream.concat(held.stream(), gone.stream()), held.stream())
                .map(families -> new SampleMatch(Families.of(families).pedigrees(), samples))
                .max(Comparator.comparingLong(SampleMatch::matched))
                .flatMap(SampleMatch::spelling)
                .map(spelling -> among(samples, spelling))
                .orElse(new int[0]);
    }

    private int[] among(List<Sample> samples, SampleMatch.Spelling spelling) {
        Set<String> keys = people(gone).map(spelling.personKey()).collect(Collectors.toSet());
        people(held).map(spelling.personKey()).forEach(keys::remove);
        return IntStream.range(0, samples.size())
                .filter(place -> keys.contains(spelling.sampleKey().apply(samples.get(place))))
                .toArray();
    }

    private static Stream<Sample> people(List<Family> families) {
        return families.stream()
                .flatMap(family -> family.members().stream().map(member -> new Sample(family.id(), member.id())));
    }
}

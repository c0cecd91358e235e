package org.kinscore.ingestion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.kinscore.statistics.data.Family;
import org.kinscore.statistics.data.Sex;
import org.kinscore.statistics.genotypes.Sample;

class WithdrawnSamplesTest {
    private static Family family(String id, String... members) {
        return new Family(
                id,
                List.of(),
                "",
                Stream.of(members)
                        .map(member -> new Family.Member(member, "", "", Sex.UNKNOWN, false, "", List.of()))
                        .toList());
    }

    private static List<Sample> vcf(String... ids) {
        return Stream.of(ids).map(id -> new Sample("", id)).toList();
    }

    @Test
    void idsThatRepeatBetweenFamiliesEraseOnlyTheWithdrawnFamily() {
        var samples = new WithdrawnSamples(List.of(family("A", "1", "2")), List.of(family("B", "1", "2")));
        assertThat(samples.among(vcf("A_1", "B_1", "A_2", "B_2"))).containsExactly(1, 3);
        assertThat(samples.among(List.of(new Sample("B", "2"), new Sample("A", "2"))))
                .containsExactly(0);
        assertThat(samples.among(vcf("1", "2"))).isEmpty();
    }

    @Test
    void aRenamedFamilyKeepsItsSamplesUntilItsLastNameIsWithdrawn() {
        List<Sample> samples = vcf("ann", "bob", "cy", "bob");
        Family other = family("C", "cy");
        Family old = family("old", "ann", "bob");
        Family renamed = family("new", "ann", "bob");
        assertThat(new WithdrawnSamples(List.of(other, renamed), List.of(old)).among(samples))
                .isEmpty();
        assertThat(new WithdrawnSamples(List.of(other), List.of(old, renamed)).among(samples))
                .containsExactly(0, 1, 3);
    }

    @Test
    void theLastFamilyOfAStudyIsErasedToo() {
        assertThat(new WithdrawnSamples(List.of(), List.of(family("A", "ann"))).among(vcf("bob", "ann")))
                .containsExactly(1);
    }
}

package org.kinscore.statistics;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kinscore.statistics.engine.Stages;
import org.kinscore.statistics.result.Analysis;

class InterruptionTest {
    @ParameterizedTest
    @CsvSource({
        "dementia.csv, proband, dementia ~ age, seed, 1",
        "dementia.csv, population, dementia ~ age, seed, 1",
        "brca.csv, kin-cohort, cancer ~ 1, carrier, carrier",
        "lipids.csv, correlation, apo ~ sex, seed, 1",
        "alcohol.csv, marker, dependent ~ sex, marker, snp",
        "registry.csv, risk, asthma ~ age, seed, 1"
    })
    void anInterruptedFitEndsWithoutAnAnswer(String file, String method, String model, String option, String value) {
        Stages stages = Stages.of(
                TestFamilies.parse(TestFamilies.example(file)),
                Analysis.of(method).with("model", model).with(option, value));
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(stages::fit).isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}

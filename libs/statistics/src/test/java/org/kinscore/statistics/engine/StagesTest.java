package org.kinscore.statistics.engine;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.kinscore.statistics.TestFamilies;
import org.kinscore.statistics.data.Families;
import org.kinscore.statistics.genotypes.Genotypes;
import org.kinscore.statistics.result.Analysis;

class StagesTest {
    @Test
    void aStudyWhoseFamiliesAreAllSetAsideSaysWhyWithoutQuotingAValue() {
        Families families = TestFamilies.parse("family,id,y,age\n1,1,0,40\n1,2,1,unknown\n2,1,0,50\n2,2,1,unknown");
        Analysis analysis = Analysis.of("risk").with("model", "y ~ age");
        assertThatThrownBy(() -> Stages.skippingInvalid(families, analysis, Genotypes.Source.NONE, stray -> {}))
                .hasMessageContaining("Every family was set aside, for text among the numbers of age")
                .hasMessageNotContaining("unknown");
    }
}

package org.example;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.kinscore.statistics.Kinscore;
import org.kinscore.statistics.data.Families;
import org.kinscore.statistics.data.Family;
import org.kinscore.statistics.data.Sex;
import org.kinscore.statistics.result.Analysis;
import org.kinscore.statistics.result.Result;

/** Makes up sibships that share a part of their height, and estimates the correlation. */
public final class Sibships {
    private Sibships() {}

    public static void main(String[] args) {
        Random random = new Random(1);
        List<Family> families = new ArrayList<>();
        for (int family = 0; family < 500; family++) {
            double shared = random.nextGaussian();
            List<Family.Member> members = new ArrayList<>();
            for (int sibling = 0; sibling < 3; sibling++) {
                String height = String.valueOf(170 + 5 * (shared + random.nextGaussian()));
                members.add(new Family.Member("S" + sibling, "", "", Sex.UNKNOWN, false, "", List.of(height)));
            }
            families.add(new Family("F" + family, List.of("height"), "", members));
        }
        Analysis analysis = Analysis.of("correlation").with("model", "height ~ 1");
        Result result = Kinscore.analyse(Families.of(families), analysis);
        System.out.println(result.finding());
    }
}
